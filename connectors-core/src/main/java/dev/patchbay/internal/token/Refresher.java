package dev.patchbay.internal.token;

import static dev.patchbay.error.ErrorCode.CONNECTOR_HTTP_UNAVAILABLE;
import static dev.patchbay.error.ErrorCode.CONNECTOR_OAUTH_REFRESH_FAILED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_OAUTH_UNAVAILABLE;

import dev.patchbay.connection.ConnectionKey;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.internal.Waiting;
import dev.patchbay.internal.Waiting.Deadline;
import dev.patchbay.internal.Workers;
import dev.patchbay.internal.cache.ConnectionCache;
import dev.patchbay.internal.cache.OpenConnection;
import dev.patchbay.internal.oauth.TokenException;
import dev.patchbay.internal.signal.Signals;
import dev.patchbay.internal.store.Lease;
import dev.patchbay.internal.store.States;
import dev.patchbay.oauth.OAuthTokens;
import dev.patchbay.retry.Backoff;
import dev.patchbay.spi.Observation;
import java.time.Clock;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Replaces a connection's tokens: take the lease, read the row again, ask the provider, commit, release. */
public final class Refresher {
    // Soon enough for the shortest grace period that providers give a rotated token.
    private static final Duration AFTER_LOST_REPLY = Duration.ofSeconds(5);

    private static final String EXPORTED = "exported";
    private static final Backoff POLLING = Backoff.doubling(Duration.ofMillis(10), Duration.ofMillis(200));

    private final States states;
    private final ConnectionCache cache;
    private final RefreshQueue queue;
    private final RefreshRequests requests;
    private final RefreshWriter writer;
    private final Workers workers;
    private final Signals signals;
    private final Clock clock;
    // By the id of the tokens to be replaced, which no two connections share.
    private final Map<String, Refresh<?>> underWay = new ConcurrentHashMap<>();

    public Refresher(
            States states,
            ConnectionCache cache,
            RefreshQueue queue,
            RefreshRequests requests,
            Workers workers,
            Signals signals) {
        this.states = states;
        this.cache = cache;
        this.queue = queue;
        this.requests = requests;
        this.writer = requests.writer();
        this.clock = requests.providers().tools().clock();
        this.workers = workers;
        this.signals = signals;
    }

    /** Longer than a token request can take, with room for the reads and the write around it. */
    public Duration leaseLength() {
        Duration timeout = requests.providers().tools().timeout();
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
        // A follow-up goes first, because the provider's grace period is short.
        queue.add(job(mine), followUp ? null : leaseLength().multipliedBy(2));
        return mine;
    }

    private RefreshQueue.Job job(Refresh<?> refresh) {
        // Made now, so that the refresh runs under the span of the caller who asked for it.
        Runnable task = signals.propagate(() -> run(refresh));
        return new RefreshQueue.Job() {
            @Override
            public ConnectionKey key() {
                return refresh.stale.key();
            }

            @Override
            public void start(Runnable done) {
                try {
                    workers.submit(() -> {
                        try {
                            task.run();
                        } finally {
                            var unused = refresh.requestEnded.thenRun(done);
                        }
                    });
                } catch (ConnectorException closed) {
                    // The place is not given up, since nothing starts any more.
                    refuse(closed);
                }
            }

            @Override
            public void refuse(ConnectorException reason) {
                end(refresh, () -> refresh.fail(reason));
            }
        };
    }

    /** Refuses the refreshes that still wait, and returns how long those under way may take. */
    public Duration stop() {
        queue.refuseAll(Workers.closed());
        return requests.longestRun();
    }

    /**
     * Reads a disabled connection's tokens for use elsewhere. It waits for a refresh under way, whose result it must
     * return, and leaves a mark, so that no node spends the refresh token while the connection stays off.
     */
    <C> OpenConnection<C> handOver(OpenConnection<C> disabled) {
        return withLease(disabled, (current, lease) -> {
            if (!lease.covers(Duration.ZERO)) {
                return null;
            }
            states.of(current.row.namespace())
                    .set(EXPORTED, String.valueOf(current.row.data().grantId()));
            return current;
        });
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

    /** Reads the connection again and again, with the lease if that could be had, until {@code work} gives a result. */
    private <C, T> T withLease(OpenConnection<C> known, BiFunction<OpenConnection<C>, Lease, @Nullable T> work) {
        Lease lease = new Lease(states.storage(), known.row.namespace().refreshLease(), leaseLength());
        Deadline giveUp = Deadline.in(leaseLength().multipliedBy(4));
        for (int round = 1; !giveUp.passed(); round++) {
            try {
                workers.requireOpen();
                lease.tryAcquire();
                T result = work.apply(cache.reload(known), lease);
                if (result != null) {
                    return result;
                }
            } finally {
                lease.release();
            }
            Waiting.pause(POLLING.after(round));
        }
        throw new ConnectorException(
                CONNECTOR_OAUTH_UNAVAILABLE, "The lease for a refresh could not be had in time. Check the database.");
    }

    private <C> Refresh.Outcome<C> underLease(Refresh<C> refresh) {
        OpenConnection<C> stale = refresh.stale;
        AtomicInteger failuresSeen = new AtomicInteger(Integer.MAX_VALUE);
        return withLease(stale, (current, lease) -> {
            if (!Objects.equals(current.row.data().grantId(), stale.row.data().grantId())) {
                return new Refresh.Outcome<>(current, false);
            }
            int failures = current.row.data().health().failures();
            if (refresh.followUp && failures == stale.row.data().health().failures() + 1) {
                // The provider's grace period would be over before the backoff is.
                current.requireAlive(clock);
            } else {
                current.requireDue(clock);
            }
            if (failures > failuresSeen.getAndSet(failures)) {
                // The node that had the lease has just failed, so this one would too.
                throw current.lastError(null);
            } else if (!lease.covers(requests.longestWait())) {
                return null;
            }
            requireSpendable(refresh, current);
            return lease.covers(requests.longestWait()) ? replaceTokens(refresh, current) : null;
        });
    }

    /** A refresh token goes out only if it is still ours, and the reply could be encrypted. */
    private void requireSpendable(Refresh<?> refresh, OpenConnection<?> current) {
        // A test or a clean-up may refresh a disabled connection on purpose. A caller with a stale cache may not.
        boolean staleCaller = refresh.stale.row.data().enabled() && !refresh.followUp;
        if (!current.row.data().enabled() && (staleCaller || isExported(current))) {
            current.requireEnabled();
        }
        writer.requireWritable(current);
    }

    private boolean isExported(OpenConnection<?> connection) {
        return states.of(connection.row.namespace())
                .get(EXPORTED, String.class)
                .equals(Optional.ofNullable(connection.row.data().grantId()));
    }

    private <C> Refresh.Outcome<C> replaceTokens(Refresh<C> refresh, OpenConnection<C> current) {
        try (Observation span = signals.observe("oauth.refresh", current.key())) {
            OAuthTokens received;
            try {
                received = request(refresh, current);
            } catch (ConnectorException e) {
                span.fail(e);
                // The second case is that of a hook which makes the request itself.
                boolean replyLost =
                        e instanceof TokenException token ? token.replyLost() : e.code() == CONNECTOR_HTTP_UNAVAILABLE;
                if (!writer.recordFailure(current, e, replyLost, refresh.events::add)) {
                    return new Refresh.Outcome<>(cache.reload(current), false);
                } else if (replyLost && !refresh.followUp && current.auth.interactive()) {
                    // A second request while the first is open could make the provider revoke the whole grant.
                    Duration delay = e.retryAfter().isPresent() ? Duration.ZERO : AFTER_LOST_REPLY;
                    var unused =
                            refresh.requestEnded.thenRun(() -> workers.schedule(delay, () -> start(current, true)));
                }
                throw e;
            }
            return writer.save(current, received, refresh.events::add, refresh::failPresentWaiters);
        }
    }

    private OAuthTokens request(Refresh<?> refresh, OpenConnection<?> current) {
        if (!current.renewable()) {
            throw new ConnectorException(
                    CONNECTOR_OAUTH_REFRESH_FAILED,
                    "The access token has expired or was rejected, and there is no refresh token. The user must"
                            + " authorize again.");
        }
        refresh.requestEnded = new CompletableFuture<>();
        return requests.send(current, refresh.requestEnded);
    }
}
