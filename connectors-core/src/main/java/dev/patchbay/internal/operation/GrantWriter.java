package dev.patchbay.internal.operation;

import dev.patchbay.connection.UserInfo;
import dev.patchbay.event.ConnectorEvent;
import dev.patchbay.internal.definition.ConnectorSpec;
import dev.patchbay.internal.json.Trees;
import dev.patchbay.internal.oauth.Grants;
import dev.patchbay.internal.oauth.OAuthSettings;
import dev.patchbay.internal.operation.Attempts.Attempt;
import dev.patchbay.internal.runtime.Services;
import dev.patchbay.internal.store.ConnectionData;
import dev.patchbay.internal.store.Row;
import dev.patchbay.internal.store.Rows;
import dev.patchbay.internal.store.ValueNamespace;
import dev.patchbay.oauth.OAuthTokens;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Stores a new grant: as a new connection, or in the one that is there by now. */
final class GrantWriter<C> {
    private final Services services;
    private final ConnectorSpec<C> spec;
    private final Attempt attempt;
    private final @Nullable CheckedConfig<C> config;
    private final OAuthTokens tokens;

    /** A null config keeps the stored one. */
    GrantWriter(
            Services services,
            ConnectorSpec<C> spec,
            Attempt attempt,
            @Nullable CheckedConfig<C> config,
            OAuthTokens tokens) {
        this.services = services;
        this.spec = spec;
        this.attempt = attempt;
        this.config = config;
        this.tokens = tokens;
    }

    /** Throws if the connection to be renewed was deleted meanwhile: a late callback must not bring it back. */
    static @Nullable Row existing(Services services, Attempt attempt) {
        Row row = services.rows.find(attempt.key()).orElse(null);
        if (attempt.connectionId() != null && (row == null || !row.id().equals(attempt.connectionId()))) {
            throw Rows.notConnected(attempt.key());
        }
        return row;
    }

    Row save(Row draft) {
        Optional<Row> inserted = draft.version() == 0 ? services.rows.insert(draft) : Optional.empty();
        if (inserted.isPresent()) {
            services.signals.emit(new ConnectorEvent.Connected(draft.key(), services.signals.now()));
            return inserted.get();
        }
        // Also where another tab finished first.
        Rows.Change change =
                services.rows.modify(draft.key(), draft.version() == 0 ? null : draft.id(), row -> renewed(row, draft));
        if (draft.version() == 0) {
            services.storage.deleteValues(
                    draft.key().tenant(),
                    ValueNamespace.ofConnection(draft.key().tenant(), draft.id())
                            .name());
        }
        new Changes(services).reportUpdate(spec, change);
        return change.after();
    }

    private Row renewed(Row row, Row draft) {
        services.cipher.requireKeys(row);
        ConnectionData data = row.data().withSignIn(attempt.auth(), draft.data().user());
        Row changed = row.with(
                        config == null ? data : data.withConfig(config.sealedFor(row.key(), row.id(), services.cipher)))
                .withProviderAccount(draft.providerAccountId());
        return services.cipher.withTokens(
                changed,
                withKeptRefreshToken(row, draft),
                Objects.requireNonNull(draft.data().grant()).requestedScopes(),
                services.storage.now());
    }

    /** Some providers send a refresh token only on the first consent. The old one serves only for the same account. */
    private OAuthTokens withKeptRefreshToken(Row row, Row draft) {
        OAuthTokens held = services.cipher.openTokens(row);
        boolean sameAccount = row.data().auth().equals(attempt.auth())
                && Objects.equals(userId(row), userId(draft))
                && Objects.equals(row.providerAccountId(), draft.providerAccountId());
        if (held == null || !sameAccount || row.data().health().dead() || !samePlace(row, held)) {
            return tokens;
        }
        if (oauth().consent().scopes().isEmpty()) {
            return Grants.merge(held, tokens);
        }
        // Without the old scopes: where the reply names none, those just asked for were granted.
        return Grants.merge(
                OAuthTokens.of(held.accessToken(), held.refreshToken().orElse(null), null)
                        .withExtras(held.extras()),
                tokens);
    }

    /** Whether the client, the URLs and the callback's values are as before. If not, old secrets would go to a stranger. */
    private boolean samePlace(Row row, OAuthTokens held) {
        OAuthSettings oauth = oauth();
        JsonNode before = services.cipher.openConfig(row);
        JsonNode after = config == null ? before : config.revealed();
        Stream<String> inUrls = Stream.of(
                        oauth.urls().all().stream(),
                        Stream.ofNullable(spec.api().baseUrl()),
                        spec.api().otherHosts().stream())
                .flatMap(Function.identity())
                .flatMap(url -> url.names().stream());
        return Stream.of(
                        inUrls,
                        Stream.ofNullable(oauth.client().idField()),
                        oauth.consent().keptFromCallback().stream())
                .flatMap(Function.identity())
                .allMatch(name -> Objects.equals(text(before, name), text(after, name))
                        && (text(tokens.extras(), name) == null
                                || Objects.equals(text(held.extras(), name), text(tokens.extras(), name))));
    }

    private OAuthSettings oauth() {
        return Objects.requireNonNull(spec.auth(attempt.auth()).oauth());
    }

    private static @Nullable String text(JsonNode fields, String name) {
        return Trees.text(Trees.find(fields, name));
    }

    private static @Nullable String userId(Row row) {
        UserInfo user = row.data().user();
        return user == null ? null : user.id();
    }
}
