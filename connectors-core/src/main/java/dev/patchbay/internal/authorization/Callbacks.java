package dev.patchbay.internal.authorization;

import static dev.patchbay.error.ErrorCode.CONNECTOR_OAUTH_REFRESH_FAILED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_OAUTH_TOKEN_FAILED;

import dev.patchbay.connection.UserInfo;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.event.ConnectorEvent;
import dev.patchbay.http.WebRequest;
import dev.patchbay.http.WebResponse;
import dev.patchbay.internal.UrlCoding;
import dev.patchbay.internal.Workers;
import dev.patchbay.internal.authorization.PendingAuthorizations.Authorization;
import dev.patchbay.internal.cache.OpenConnection;
import dev.patchbay.internal.connection.CheckedConfig;
import dev.patchbay.internal.connection.Drafts;
import dev.patchbay.internal.definition.AuthSpec;
import dev.patchbay.internal.definition.ConnectionRef;
import dev.patchbay.internal.definition.ConnectorRegistry;
import dev.patchbay.internal.definition.ConnectorSpec;
import dev.patchbay.internal.oauth.ConsentMessages;
import dev.patchbay.internal.oauth.OAuthProvider;
import dev.patchbay.internal.oauth.OAuthSettings;
import dev.patchbay.internal.oauth.UserInfoReader;
import dev.patchbay.internal.route.PublicReplies;
import dev.patchbay.internal.signal.Signals;
import dev.patchbay.internal.store.Row;
import dev.patchbay.internal.store.RowCipher;
import dev.patchbay.internal.token.OAuthProviders;
import dev.patchbay.oauth.OAuthTokens;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns a provider's callback into a grant, and sends the browser back to the application. */
public record Callbacks(
        ConnectorRegistry registry,
        PendingAuthorizations pending,
        RowCipher cipher,
        Drafts drafts,
        OAuthProviders providers,
        GrantWriter grants,
        Workers workers,
        Signals signals) {

    private static final Logger LOG = LoggerFactory.getLogger(Callbacks.class);

    public WebResponse finish(String connector, WebRequest callback) {
        if (!callback.method().equals("GET")) {
            // A link checker's HEAD must not spend the code.
            return WebResponse.of(405).withHeader("Allow", "GET");
        }
        String state = callback.query("state").orElse("");
        Authorization authorization =
                signals.operation("oauth.state", null, span -> pending.take(connector, state, callback));
        String location = authorization.returnTo();
        try {
            signals.operation(
                    "oauth.callback",
                    authorization.key(),
                    span -> workers.finishBeforeClosing(
                            () -> complete(registry.get(connector), authorization, callback)));
            signals.emit(new ConnectorEvent.OAuthCompleted(authorization.key(), signals.now()));
        } catch (ConnectorException e) {
            LOG.warn("The authorization of a {} failed with {}: {}", authorization.key(), e.code(), e.getMessage());
            signals.emit(new ConnectorEvent.OAuthFailed(authorization.key(), signals.now(), e));
            location = UrlCoding.withQuery(
                    location,
                    List.of(Map.entry("patchbay_error", e.code().name()), Map.entry("patchbay_connector", connector)));
        }
        return PublicReplies.redirect(303, location)
                .withHeader("Set-Cookie", PendingAuthorizations.clearingCookie(state, authorization));
    }

    private <C> Row complete(ConnectorSpec<C> spec, Authorization authorization, WebRequest callback) {
        Row existing = grants.existing(authorization);
        AuthSpec<? super C> auth = spec.auth(authorization.auth());
        OAuthSettings oauth = Objects.requireNonNull(auth.oauth());
        CheckedConfig<C> config = authorization.configOver(spec, existing, cipher);
        OpenConnection<C> bare = existing == null
                ? drafts.create(new ConnectionRef<>(spec, authorization.key()), auth, config)
                : Drafts.draft(
                        spec, existing.with(existing.data().withSignIn(auth.name(), null)), config.value(), null);
        return drafts.orDiscard(bare, () -> {
            OpenConnection<C> granted = drafts.withTokens(
                    bare,
                    exchange(bare, oauth, authorization, callback),
                    oauth.consent().scopes());
            UserInfo user = UserInfoReader.fetch(providers.of(granted), wire -> granted.sign(wire, signals.now()));
            OpenConnection<C> completed = drafts.withAccountDetails(granted);
            drafts.validate(completed);
            Row draft = drafts.withProviderAccount(completed);
            var grant = new GrantWriter.Grant(spec, authorization, Objects.requireNonNull(completed.tokens));
            return grants.save(grant, draft.with(draft.data().withSignIn(auth.name(), user)));
        });
    }

    private OAuthTokens exchange(
            OpenConnection<?> draft, OAuthSettings oauth, Authorization authorization, WebRequest callback) {
        Map<String, String> kept = ConsentMessages.keptValues(oauth, callback);
        OAuthProvider provider = providers.of(draft, kept);
        String code = ConsentMessages.code(provider, callback);
        try {
            OAuthTokens tokens = signals.observed(
                    "oauth.token",
                    draft.key(),
                    () -> provider.exchange(code, authorization.redirectUri(), authorization.verifier()));
            // What the provider says itself outranks what came through the browser.
            return tokens.withExtras(kept).withExtras(tokens.extras());
        } catch (ConnectorException e) {
            throw e.code() == CONNECTOR_OAUTH_REFRESH_FAILED
                    ? new ConnectorException(CONNECTOR_OAUTH_TOKEN_FAILED, String.valueOf(e.getMessage()))
                    : e;
        }
    }
}
