package dev.patchbay.internal.authorization;

import static dev.patchbay.error.ErrorCode.CONNECTOR_OAUTH_NOT_CONFIGURED;

import dev.patchbay.crypto.Secret;
import dev.patchbay.event.ConnectorEvent;
import dev.patchbay.http.WebResponse;
import dev.patchbay.internal.Randoms;
import dev.patchbay.internal.authorization.PendingAuthorizations.Authorization;
import dev.patchbay.internal.connection.CheckedConfig;
import dev.patchbay.internal.connection.ConfigInput;
import dev.patchbay.internal.connection.Drafts;
import dev.patchbay.internal.definition.AuthSpec;
import dev.patchbay.internal.definition.ConnectionRef;
import dev.patchbay.internal.definition.ConnectorSpec;
import dev.patchbay.internal.oauth.ConsentMessages;
import dev.patchbay.internal.route.PublicReplies;
import dev.patchbay.internal.route.Routes;
import dev.patchbay.internal.signal.Signals;
import dev.patchbay.internal.store.Row;
import dev.patchbay.internal.store.RowCipher;
import dev.patchbay.internal.store.Rows;
import dev.patchbay.internal.token.OAuthProviders;
import dev.patchbay.schema.Json;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonPointer;

/** Sends a browser to the provider. Nothing of the connection changes before the callback. */
public record Authorizations(
        Rows rows,
        RowCipher cipher,
        Routes routes,
        Drafts drafts,
        OAuthProviders providers,
        PendingAuthorizations pending,
        Signals signals) {

    /** A null {@code input} renews a connection with the config that it has. */
    public <C> WebResponse start(
            ConnectionRef<C> target, @Nullable String method, @Nullable ConfigInput input, String returnTo) {
        return signals.operation("oauth.authorize", target.key(), span -> {
            ConnectorSpec<C> spec = target.spec();
            Row existing = rows.find(target.key()).orElse(null);
            AuthSpec<? super C> auth = choose(spec, method, existing);
            String redirectUri = routes.callback(spec.key());
            String checkedReturn = routes.checkedReturn(returnTo);
            CheckedConfig<C> config = config(target, existing, input).usableWith(spec, auth);
            Secret verifier = Objects.requireNonNull(auth.oauth()).consent().pkce() ? Secret.of(Randoms.token()) : null;
            String state = Randoms.token();
            String url = ConsentMessages.authorizeUrl(
                    providers.of(drafts.create(target, auth, config)), redirectUri, state, verifier);
            String cookie = pending.save(
                    state,
                    new Authorization(
                            target.key(),
                            existing == null ? null : existing.id(),
                            auth.name(),
                            input == null ? null : config.revealed(),
                            input == null || existing == null ? null : cipher.openConfig(existing),
                            config.secrets().stream().map(JsonPointer::toString).toList(),
                            redirectUri,
                            checkedReturn,
                            verifier,
                            Secret.of(Randoms.token())));
            signals.emit(new ConnectorEvent.OAuthStarted(target.key(), signals.now()));
            return PublicReplies.redirect(302, url).withHeader("Set-Cookie", cookie);
        });
    }

    private static <C> AuthSpec<? super C> choose(
            ConnectorSpec<C> spec, @Nullable String method, @Nullable Row existing) {
        String current = existing == null ? null : existing.data().auth();
        return spec.firstAuth(auth ->
                        method == null && auth.interactive() && auth.name().equals(current))
                .orElseGet(() -> Drafts.choose(
                        spec,
                        method,
                        AuthSpec::interactive,
                        CONNECTOR_OAUTH_NOT_CONFIGURED,
                        "has no OAuth that asks a user. Call connect."));
    }

    private <C> CheckedConfig<C> config(ConnectionRef<C> target, @Nullable Row existing, @Nullable ConfigInput input) {
        if (existing != null) {
            return CheckedConfig.over(
                    target.spec(), existing, cipher, input == null ? ConfigInput.patch(Json.object()) : input, false);
        } else if (input == null) {
            throw Rows.notConnected(target.key());
        }
        return CheckedConfig.of(target.spec(), input);
    }
}
