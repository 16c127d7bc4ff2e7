package dev.patchbay.internal.connection;

import static dev.patchbay.error.ErrorCode.CONNECTOR_DATABASE_FAILED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_HTTP_FAILED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_INTERRUPTED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_OAUTH_NOT_CONFIGURED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_OAUTH_REFRESH_FAILED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_OAUTH_UNAVAILABLE;

import dev.patchbay.connection.Connection;
import dev.patchbay.connection.ConnectionStatus;
import dev.patchbay.connection.LastError;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.internal.Pasted;
import dev.patchbay.internal.cache.ConnectionCache;
import dev.patchbay.internal.cache.OpenConnection;
import dev.patchbay.internal.definition.AuthSpec;
import dev.patchbay.internal.definition.ConnectionRef;
import dev.patchbay.internal.definition.ConnectorSpec;
import dev.patchbay.internal.signal.Signals;
import dev.patchbay.internal.store.ConnectionData;
import dev.patchbay.internal.store.Health;
import dev.patchbay.internal.store.Row;
import dev.patchbay.internal.store.RowCipher;
import dev.patchbay.internal.store.Rows;
import dev.patchbay.oauth.OAuthTokens;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Stores tokens that were got elsewhere. */
public record Imports(
        Rows rows,
        RowCipher cipher,
        ConnectionCache cache,
        Drafts drafts,
        SignIns signIns,
        Updates updates,
        Signals signals) {
    public <C> Connection<C> create(
            ConnectionRef<C> target, @Nullable String method, ConfigInput input, OAuthTokens tokens) {
        return signals.operation(
                "connector.import", target.key(), span -> insert(target, choose(target.spec(), method), input, tokens));
    }

    public <C> Connection<C> createOrReplace(
            ConnectionRef<C> target, @Nullable String method, ConfigInput input, OAuthTokens tokens) {
        return signals.operation("connector.import", target.key(), span -> {
            ConnectorSpec<C> spec = target.spec();
            Row old = rows.find(target.key()).orElse(null);
            if (old == null) {
                return insert(target, choose(spec, method), input, tokens);
            }
            AuthSpec<? super C> auth = spec.firstAuth(each -> method == null
                            && each.oauth() != null
                            && each.name().equals(old.data().auth()))
                    .orElseGet(() -> choose(spec, method));
            cipher.requireKeys(old);
            CheckedConfig<C> config =
                    CheckedConfig.over(spec, old, cipher, input, false).usableWith(spec, auth);
            Row changed = old.with(old.data()
                            .withConfig(config.sealedFor(old.key(), old.id(), cipher))
                            .withSignIn(auth.name(), null))
                    .withProviderAccount(null);
            return new ConnectionView<>(
                    spec,
                    replace(
                            old,
                            drafts.withTokens(
                                    Drafts.draft(spec, changed, config.value(), null), trimmed(tokens), null)));
        });
    }

    /** Imported tokens come from files and forms. Those that a provider sends are kept exactly as they are. */
    private static OAuthTokens trimmed(OAuthTokens given) {
        OAuthTokens clean = OAuthTokens.of(
                        Pasted.trimmed(given.accessToken()),
                        given.refreshToken().map(Pasted::trimmed).orElse(null),
                        given.expiresAt().orElse(null))
                .withExtras(given.extras());
        return given.scopes().map(clean::withScopes).orElse(clean);
    }

    private static <C> AuthSpec<? super C> choose(ConnectorSpec<C> spec, @Nullable String method) {
        return Drafts.choose(
                spec,
                method,
                each -> each.oauth() != null,
                CONNECTOR_OAUTH_NOT_CONFIGURED,
                "does not use OAuth. Call connect.");
    }

    private <C> Connection<C> insert(
            ConnectionRef<C> target, AuthSpec<? super C> auth, ConfigInput input, OAuthTokens tokens) {
        OpenConnection<C> draft = drafts.withTokens(signIns.draft(target, auth, input), trimmed(tokens), null);
        return signIns.connected(draft, drafts.orDiscard(draft, () -> {
            Row ready = readyToStore(draft, true);
            return ready != null ? signIns.insert(ready) : findAccountOfNew(draft, signIns.insert(draft.row));
        }));
    }

    /**
     * The draft's row with its status and its account. Returns null if the account can be found only after a refresh: a
     * draft cannot refresh, because the new tokens would have no row.
     */
    private @Nullable Row readyToStore(OpenConnection<?> draft, boolean mayStoreFirst) {
        boolean expired = draft.expired(signals.now());
        if (expired && !draft.renewable()) {
            LastError error = new LastError(
                    CONNECTOR_OAUTH_REFRESH_FAILED,
                    "The imported access token has expired, and there is no refresh token. The user must authorize again.",
                    signals.now());
            return draft.row.with(
                    draft.row.data().withHealth(new Health(ConnectionStatus.NEEDS_REAUTHORIZATION, 1, error, null)));
        }
        try {
            return drafts.withProviderAccount(draft);
        } catch (ConnectorException e) {
            boolean stale = expired || (e.code() == CONNECTOR_HTTP_FAILED && !e.retryable());
            if (!stale || !draft.renewable() || !mayStoreFirst) {
                throw e;
            }
            return null;
        }
    }

    private <C> Row findAccountOfNew(OpenConnection<C> draft, Row stored) {
        try {
            return updates.findProviderAccount(cache.reload(draft));
        } catch (ConnectorException e) {
            Row now = cache.reload(draft).row;
            // The row must stay if the caller's refresh token was spent, or may still be.
            boolean unspent = Objects.equals(now.data().grantId(), stored.data().grantId())
                    && e.code() != CONNECTOR_OAUTH_UNAVAILABLE
                    && e.code() != CONNECTOR_INTERRUPTED
                    && e.code() != CONNECTOR_DATABASE_FAILED;
            if (unspent && rows.delete(now.stored())) {
                throw e;
            }
            return updates.markAccountUnknown(now, e);
        }
    }

    private <C> Row replace(Row old, OpenConnection<C> draft) {
        AccountChanges accounts = updates.accounts();
        // Where another account is forbidden, the old tokens must not go before the new ones have shown theirs.
        Row ready = readyToStore(draft, !accounts.refused().test(old.key()));
        Row imported = ready != null ? ready : draft.row;
        ConnectionData data = imported.data();
        // A dead grant cannot name its account. The old id stays, so that the next authorization is compared with it.
        String account = data.health().dead() ? old.providerAccountId() : imported.providerAccountId();
        Rows.Change change = rows.modify(
                old.key(),
                old.id(),
                row -> accounts.check(
                        draft.spec,
                        row,
                        row.with(row.data()
                                        .withConfig(data.config())
                                        .withSignIn(data.auth(), null)
                                        .withGrant(data.tokens(), data.grant())
                                        .withHealth(data.health()))
                                .withProviderAccount(account)));
        updates.reportUpdate(draft.spec, change);
        if (ready != null) {
            return change.after();
        }
        try {
            updates.findProviderAccount(cache.reload(draft));
        } catch (ConnectorException e) {
            Row now = cache.reload(draft).row;
            return now.data().health().dead() ? now : updates.markAccountUnknown(now, e);
        }
        Rows.Change compared = rows.modify(
                old.key(),
                old.id(),
                row -> Objects.equals(row.data().accountChangedAt(), old.data().accountChangedAt())
                        ? accounts.check(draft.spec, old, row)
                        : row);
        accounts.report(compared);
        return compared.after();
    }
}
