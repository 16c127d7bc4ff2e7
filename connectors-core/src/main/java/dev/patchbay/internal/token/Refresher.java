package dev.patchbay.internal.token;

import static dev.patchbay.error.ErrorCode.CONNECTOR_HTTP_UNAVAILABLE;
import static dev.patchbay.error.ErrorCode.CONNECTOR_OAUTH_REFRESH_FAILED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_OAUTH_UNAVAILABLE;

import dev.patchbay.error.ConnectorException;
import dev.patchbay.internal.Waiting;
import dev.patchbay.internal.Waiting.Deadline;
import dev.patchbay.internal.Workers;
import dev.patchbay.internal.cache.ConnectionCache;
import dev.patchbay.internal.cache.OpenConnection;
import dev.patchbay.internal.oauth.TokenException;
import dev.patchbay.internal.signal.Signals;
import dev.patchbay.internal.store.Lease;
import dev.patchbay.internal.store.Storage;
import dev.patchbay.oauth.OAuthTokens;
import dev.patchbay.oauth.TokenFailure;
import dev.patchbay.retry.Backoff;
import dev.patchbay.spi.Observation;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;

/** Replaces a connection's tokens: take the lease, read the row again, ask the provider, commit, release. */
public final class Refresher {
    // Soon enough for the shortest grace period that providers give a rotated token.
    private static final Duration AFTER_LOST_REPLY = Duration.ofSeconds(5);
    private static final Duration HOOK_GRACE = Duration.ofMillis(250);
    private static final Backoff POLLING = Backoff.doubling(Duration.ofMillis(10), Duration.ofMillis(200));

    private final Storage storage;
    private final ConnectionCache cache;
    private final OAuthProviders providers;
    private final RefreshWriter writer;
    private final Workers workers;
    private final Signals signals;
    // By the id of the tokens to be replaced, which no two connections share.
    private final Map<String, Refresh<?>> underWay = new ConcurrentHashMap<>();

    public Refresher(
            Storage storage,
            ConnectionCache cache,
            OAuthProviders providers,
            RefreshWriter writer,
            Workers workers,
            Signals signals) {
        this.storage = storage;
        this.cache = cache;
        this.providers = providers;
        this.writer = writer;
        this.workers = workers;
        this.signals = signals;
    }

    /** Longer than a token request can take, with room for the reads and the write around it. */
    public Duration leaseLength() {
        Duration timeout = providers.tools().timeout();
        return timeout.plusMillis(Math.max(1000, timeout.toMillis() / 2));
    }

    /** Starts a refresh, or joins the one under way. It has its own thread, so no caller's interrupt can abandon it. */
    @SuppressWarnings("unchecked") // One grant belongs to one connector, and so to one config type.
    <C> Refresh<C> start(OpenConnection<C> connection, boolean followUp) {
        String grantId = Objects.requireNonNull(connection.row.data().grantId());
        Refresh<C> mine = new Refresh<>(connection, followUp);
        Refresh<?> running = underWay.putIfAbsent(grantId, mine);
        if (running != null) {
            return (Refresh<C>) running;
        }
        try {
            workers.submit(signals.propagate(() -> run(mine)));
        } catch (ConnectorException closed) {
            end(mine, () -> mine.fail(closed));
        }
        return mine;
    }

    private <C> void run(Refresh<C> refresh) {
        try {
            Refresh.Outcome<C> outcome = underLease(refresh);
            end(refresh, () -> refresh.succeed(outcome));
        } catch (ConnectorException e) {
            end(refresh, () -> refresh.fail(e));
        } catch (Throwable thrown) {
            Throwable cause = refresh.stale.redactor().throwable(thrown);
            end(
                    refresh,
                    () -> refresh.fail(
                            new ConnectorException(CONNECTOR_OAUTH_UNAVAILABLE, "The refresh broke off.", cause)));
        }
    }

    private void end(Refresh<?> refresh, Runnable tellWaiters) {
        underWay.remove(Objects.requireNonNull(refresh.stale.row.data().grantId()), refresh);
        try {
            refresh.events.forEach(signals::emit);
        } finally {
            tellWaiters.run();
        }
    }

    private <C> Refresh.Outcome<C> underLease(Refresh<C> refresh) {
        OpenConnection<C> stale = refresh.stale;
        Lease lease = new Lease(storage, stale.row.namespace().refreshLease(), leaseLength());
        Deadline giveUp = Deadline.in(leaseLength().multipliedBy(4));
        int failuresBefore = -1;
        for (int round = 1; !giveUp.passed(); round++) {
            try {
                boolean held = lease.tryAcquire();
                OpenConnection<C> current = cache.reload(stale);
                if (!Objects.equals(
                        current.row.data().grantId(), stale.row.data().grantId())) {
                    return new Refresh.Outcome<>(current, false);
                }
                int failures = current.row.data().health().failures();
                if (refresh.followUp && failures == stale.row.data().health().failures() + 1) {
                    // The provider's grace period would be over before the backoff is.
                    current.requireAlive(providers.tools().clock());
                } else {
                    current.requireDue(providers.tools().clock());
                }
                if (failuresBefore >= 0 && failures > failuresBefore) {
                    throw current.lastError(null);
                }
                failuresBefore = failures;
                if (held && lease.covers(providers.tools().timeout().plus(HOOK_GRACE))) {
                    return replaceTokens(refresh, current);
                }
            } finally {
                lease.release();
            }
            Waiting.pause(POLLING.after(round));
        }
        throw new ConnectorException(
                CONNECTOR_OAUTH_UNAVAILABLE, "The lease for a refresh could not be had in time. Check the database.");
    }

    private <C> Refresh.Outcome<C> replaceTokens(Refresh<C> refresh, OpenConnection<C> current) {
        try (Observation span = signals.observe("oauth.refresh", current.key())) {
            OAuthTokens received;
            try {
                received = request(current);
            } catch (ConnectorException e) {
                span.fail(e);
                // The second case is that of a hook which makes the request itself.
                boolean replyLost =
                        e instanceof TokenException token ? token.replyLost() : e.code() == CONNECTOR_HTTP_UNAVAILABLE;
                if (!writer.recordFailure(current, e, replyLost, refresh.events::add)) {
                    return new Refresh.Outcome<>(cache.reload(current), false);
                } else if (replyLost && !refresh.followUp && current.auth.interactive()) {
                    workers.schedule(AFTER_LOST_REPLY, () -> start(current, true));
                }
                throw e;
            }
            return writer.save(current, received, refresh.events::add, refresh::failPresentWaiters);
        }
    }

    /** Runs on yet another thread, so that a hook which hangs cannot outlast the lease. */
    private OAuthTokens request(OpenConnection<?> current) {
        if (!current.renewable()) {
            throw new ConnectorException(
                    CONNECTOR_OAUTH_REFRESH_FAILED,
                    "The access token has expired or was rejected, and there is no refresh token. The user must"
                            + " authorize again.");
        }
        CompletableFuture<OAuthTokens> reply = new CompletableFuture<>();
        Future<?> task = workers.start(signals.propagate(() -> {
            try {
                OAuthTokens tokens = providers.of(current).renew(Objects.requireNonNull(current.tokens));
                if (!reply.complete(tokens)) {
                    // Tokens that come after the deadline may still be the only valid ones.
                    workers.submit(() -> writer.save(current, tokens, signals::emit, unheard -> {}));
                }
            } catch (Throwable thrown) {
                reply.completeExceptionally(thrown);
            }
        }));
        Future<?> alarm = workers.after(providers.tools().timeout().plus(HOOK_GRACE), () -> {
            if (reply.completeExceptionally(TokenException.unanswered("the deadline passed", true))) {
                task.cancel(true);
            }
        });
        try {
            return reply.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof ConnectorException ours
                    ? ours
                    : TokenException.of(TokenFailure.TRANSIENT, "The token request broke off", null);
        } finally {
            alarm.cancel(false);
        }
    }
}
