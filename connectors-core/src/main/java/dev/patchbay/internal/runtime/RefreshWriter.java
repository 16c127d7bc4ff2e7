package dev.patchbay.internal.runtime;

import dev.patchbay.connection.ConnectionStatus;
import dev.patchbay.connection.LastError;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.error.ErrorCode;
import dev.patchbay.event.ConnectorEvent;
import dev.patchbay.internal.Waiting;
import dev.patchbay.internal.Waiting.Deadline;
import dev.patchbay.internal.oauth.Grants;
import dev.patchbay.internal.store.ConnectionData;
import dev.patchbay.internal.store.GrantInfo;
import dev.patchbay.internal.store.Health;
import dev.patchbay.internal.store.Row;
import dev.patchbay.internal.store.Rows;
import dev.patchbay.oauth.OAuthTokens;
import dev.patchbay.retry.Backoff;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Stores how a refresh ended, but only on the row that still holds the tokens it started from. */
final class RefreshWriter<C> {
    private static final Logger LOG = LoggerFactory.getLogger(RefreshWriter.class);
    private static final Backoff AFTER_FAILURE = Backoff.doubling(Duration.ofSeconds(2), Duration.ofMinutes(5));
    private static final Backoff STORING = Backoff.doubling(Duration.ofMillis(20), Duration.ofMillis(300));
    private static final Duration LONGEST_RETRY_AFTER = Duration.ofHours(1);
    private static final Duration CALLERS_WAIT_FOR_DATABASE = Duration.ofSeconds(2);

    private final Services services;
    private final OpenConnection<C> from;
    private final GrantInfo spent;
    private final Consumer<ConnectorEvent> events;

    RefreshWriter(Services services, OpenConnection<C> from, Consumer<ConnectorEvent> events) {
        this.services = services;
        this.from = from;
        this.spent = Objects.requireNonNull(from.row.data().grant());
        this.events = events;
    }

    /** Keeps trying for as long as the manager is open: these may be the only valid tokens. */
    Refresh.Outcome<C> save(OAuthTokens received, Consumer<ConnectorException> whileFailing) {
        OAuthTokens tokens = Grants.merge(Objects.requireNonNull(from.tokens), received);
        Instant obtainedAt = services.storage.now();
        Deadline report = Deadline.in(CALLERS_WAIT_FOR_DATABASE);
        ConnectionData sealed = null;
        for (int round = 0; ; round++) {
            try {
                if (sealed == null) {
                    sealed = services.cipher
                            .withTokens(from.row, tokens, spent.requestedScopes(), obtainedAt)
                            .data();
                }
                return commit(sealed, tokens);
            } catch (ConnectorException e) {
                if (e.code() == ErrorCode.CONNECTOR_NOT_CONNECTED) {
                    revokeOrphan(tokens);
                    throw e;
                } else if (round == 0) {
                    LOG.warn("Refreshed tokens of a {} are held in memory until they can be stored", from.key(), e);
                }
                if (report.passed()) {
                    whileFailing.accept(e);
                    report = Deadline.in(CALLERS_WAIT_FOR_DATABASE);
                }
            }
            pauseOrGiveUp(round);
        }
    }

    private void pauseOrGiveUp(int round) {
        try {
            Waiting.pause(STORING.after(round + 1));
        } catch (ConnectorException closing) {
            LOG.error("The manager closed before the refreshed tokens of a {} were stored; they are lost", from.key());
            throw closing;
        }
    }

    private Refresh.Outcome<C> commit(ConnectionData sealed, OAuthTokens tokens) {
        Rows.Change change = services.rows.modify(
                from.key(),
                from.row.id(),
                row -> holdsSpentTokens(row)
                        ? row.with(row.data()
                                .withGrant(sealed.tokens(), sealed.grant())
                                .withHealth(Health.GOOD))
                        : row);
        // Also true where an earlier try was committed and only its answer was lost.
        boolean ours = Objects.equals(change.after().data().grantId(), sealed.grantId());
        OpenConnection<C> stored;
        try {
            stored = services.cache.load(from.spec, from.key());
        } catch (ConnectorException e) {
            if (!ours || e.code() == ErrorCode.CONNECTOR_NOT_CONNECTED) {
                throw e;
            }
            stored = from.refreshed(change.after(), OpenConnection.Origin.STORED, tokens);
        }
        if (!stored.row.id().equals(from.row.id())) {
            throw Rows.notConnected(from.key());
        } else if (ours) {
            events.accept(new ConnectorEvent.OAuthRefreshed(from.key(), services.signals.now()));
            reportStatus(change.written() ? change.before() : from.row, change.after());
        }
        return new Refresh.Outcome<>(stored, ours);
    }

    /** The connection was deleted meanwhile, and its disconnect could only revoke the tokens before these. */
    private void revokeOrphan(OAuthTokens tokens) {
        Providers.revoke(services, from.refreshed(from.row, OpenConnection.Origin.DRAFT, tokens));
    }

    /** Returns false if the tokens have changed meanwhile, in which case the failure no longer matters. */
    boolean recordFailure(ConnectorException error, boolean replyLost) {
        if (error.code() == ErrorCode.CONNECTOR_MANAGER_CLOSED) {
            return true;
        }
        Rows.Change change = services.rows.modify(
                from.key(),
                from.row.id(),
                row -> holdsSpentTokens(row)
                        ? row.with(row.data().withHealth(after(row.data().health(), error, replyLost)))
                        : row);
        if (change.written()) {
            Instant now = services.signals.now();
            LOG.warn("The refresh of a {} failed: {}", from.key(), error.getMessage());
            events.accept(new ConnectorEvent.OAuthFailed(from.key(), now, error));
            reportStatus(change.before(), change.after());
        }
        return change.written();
    }

    private Health after(Health before, ConnectorException error, boolean replyLost) {
        Instant now = services.storage.now();
        ConnectionStatus status = switch (error.code()) {
            case CONNECTOR_OAUTH_REFRESH_FAILED ->
                from.auth.interactive() ? ConnectionStatus.NEEDS_REAUTHORIZATION : ConnectionStatus.MISCONFIGURED;
            case CONNECTOR_OAUTH_MISCONFIGURED, CONNECTOR_HOST_NOT_ALLOWED, CONNECTOR_CONFIG_INVALID ->
                ConnectionStatus.MISCONFIGURED;
            default -> before.status();
        };
        Duration wait = AFTER_FAILURE.after(before.failures() + 1);
        Duration asked = error.retryAfter().orElse(Duration.ZERO);
        if (asked.compareTo(wait) > 0) {
            wait = asked.compareTo(LONGEST_RETRY_AFTER) > 0 ? LONGEST_RETRY_AFTER : asked;
        }
        // After a lost reply the old refresh token may work for a few more seconds only.
        boolean atOnce = replyLost && before.failures() == 0;
        LastError last = new LastError(error.code(), String.valueOf(error.getMessage()), now);
        return new Health(status, before.failures() + 1, last, atOnce ? null : now.plus(wait));
    }

    private boolean holdsSpentTokens(Row row) {
        return spent.id().equals(row.data().grantId());
    }

    private void reportStatus(Row before, Row after) {
        if (before.data().status() != after.data().status()) {
            events.accept(new ConnectorEvent.StatusChanged(
                    from.key(),
                    services.signals.now(),
                    before.data().status(),
                    after.data().status()));
        }
    }
}
