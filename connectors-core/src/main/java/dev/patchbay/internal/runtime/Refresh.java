package dev.patchbay.internal.runtime;

import static dev.patchbay.error.ErrorCode.CONNECTOR_HTTP_UNAVAILABLE;
import static dev.patchbay.error.ErrorCode.CONNECTOR_OAUTH_REFRESH_FAILED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_OAUTH_UNAVAILABLE;

import dev.patchbay.connection.ConnectionUnusableException;
import dev.patchbay.connection.LastError;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.event.ConnectorEvent;
import dev.patchbay.internal.Waiting;
import dev.patchbay.internal.Waiting.Deadline;
import dev.patchbay.internal.oauth.TokenException;
import dev.patchbay.internal.store.Health;
import dev.patchbay.internal.store.Lease;
import dev.patchbay.internal.store.Rows;
import dev.patchbay.oauth.OAuthTokens;
import dev.patchbay.oauth.TokenFailure;
import dev.patchbay.retry.Backoff;
import dev.patchbay.spi.Observation;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The replacement of one set of tokens: take the lease, read the row again, ask the provider, commit, release. */
public final class Refresh<C> {
    // Soon enough for the shortest grace period that providers give a rotated token.
    private static final Duration AFTER_LOST_REPLY = Duration.ofSeconds(5);
    private static final Duration HOOK_GRACE = Duration.ofMillis(250);
    private static final Backoff POLLING = Backoff.doubling(Duration.ofMillis(10), Duration.ofMillis(200));

    /** The connection with other tokens, from this refresh or from elsewhere. */
    public record Outcome<C>(OpenConnection<C> connection, boolean refreshedHere) {}

    private final Services services;
    private final OpenConnection<C> stale;
    private final boolean followUp;
    private final Consumer<Refresh<?>> onEnd;
    private final List<ConnectorEvent> events = new ArrayList<>();
    private volatile CompletableFuture<Outcome<C>> waiters = new CompletableFuture<>();

    /** A follow-up is the one extra try after the attempt on {@code stale} lost its reply. */
    Refresh(Services services, OpenConnection<C> stale, boolean followUp, Consumer<Refresh<?>> onEnd) {
        this.followUp = followUp;
        this.services = services;
        this.stale = stale;
        this.onEnd = onEnd;
    }

    static void requireAlive(OpenConnection<?> connection) {
        if (connection.row.data().health().dead()) {
            throw lastError(connection, null);
        }
    }

    /** Throws the last failure again while the connection is backing off. */
    static void requireDue(OpenConnection<?> connection, Instant now) {
        requireAlive(connection);
        Instant retryAt = connection.row.data().health().retryAt();
        if (retryAt != null && now.isBefore(retryAt)) {
            throw lastError(connection, Duration.between(now, retryAt));
        }
    }

    private static ConnectorException lastError(OpenConnection<?> connection, @Nullable Duration wait) {
        LastError last = Objects.requireNonNull(connection.row.data().health().lastError());
        return wait == null
                ? (last.code() == CONNECTOR_OAUTH_REFRESH_FAILED
                        ? new ConnectionUnusableException(last.code(), last.message(), connection.key())
                        : new ConnectorException(last.code(), last.message()))
                : ConnectorException.retryLater(last.code(), last.message(), wait);
    }

    /** Returns null if it is not over in time. */
    @Nullable
    Outcome<C> await(Duration patience) {
        try {
            return waiters.get(patience.toMillis(), TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
            return null;
        } catch (InterruptedException e) {
            throw Waiting.interrupted();
        } catch (ExecutionException e) {
            // A new one for each caller, with that caller's stack.
            ConnectorException shared = (ConnectorException) Objects.requireNonNull(e.getCause());
            if (shared.code() == CONNECTOR_OAUTH_REFRESH_FAILED) {
                throw new ConnectionUnusableException(shared.code(), message(shared), stale.key());
            }
            throw shared.retryAfter()
                    .map(wait -> ConnectorException.retryLater(shared.code(), message(shared), wait))
                    .orElseGet(() -> new ConnectorException(shared.code(), message(shared), shared.getCause()));
        }
    }

    private static String message(ConnectorException error) {
        return String.valueOf(error.getMessage());
    }

    void abort(ConnectorException reason) {
        onEnd.accept(this);
        waiters.completeExceptionally(reason);
    }

    void run() {
        Outcome<C> outcome = null;
        ConnectorException failure = null;
        try {
            outcome = underLease();
        } catch (Throwable thrown) {
            failure = thrown instanceof ConnectorException ours
                    ? ours
                    : new ConnectorException(
                            CONNECTOR_OAUTH_UNAVAILABLE,
                            "The refresh broke off.",
                            stale.redactor().throwable(thrown));
        }
        // Listeners run after the lease is released, and may themselves ask for a token.
        onEnd.accept(this);
        try {
            events.forEach(services.signals::emit);
        } finally {
            if (failure == null) {
                waiters.complete(outcome);
            } else {
                waiters.completeExceptionally(failure);
            }
        }
    }

    private Outcome<C> underLease() {
        Duration leaseLength = services.settings.leaseLength();
        Lease lease = new Lease(services.storage, stale.namespace().refreshLease(), leaseLength);
        Deadline giveUp = Deadline.in(leaseLength.multipliedBy(4));
        int failuresBefore = -1;
        for (int round = 0; !giveUp.passed(); round++) {
            try {
                boolean held = lease.tryAcquire();
                OpenConnection<C> current = reload();
                if (!Objects.equals(
                        current.row.data().grantId(), stale.row.data().grantId())) {
                    return new Outcome<>(current, false);
                }
                Health health = current.row.data().health();
                if (followUp && health.failures() == stale.row.data().health().failures() + 1) {
                    // A grace period does not wait for the backoff.
                    requireAlive(current);
                } else {
                    requireDue(current, services.signals.now());
                }
                if (failuresBefore >= 0 && health.failures() > failuresBefore) {
                    throw lastError(current, null);
                }
                failuresBefore = health.failures();
                if (held && lease.covers(services.settings.tokenTimeout().plus(HOOK_GRACE))) {
                    return refresh(current);
                }
            } finally {
                lease.release();
            }
            Waiting.pause(POLLING.after(round + 1));
        }
        throw new ConnectorException(
                CONNECTOR_OAUTH_UNAVAILABLE, "The lease for a refresh could not be had in time. Check the database.");
    }

    private OpenConnection<C> reload() {
        OpenConnection<C> current = services.cache.load(stale.spec, stale.key());
        if (!current.row.id().equals(stale.row.id())) {
            throw Rows.notConnected(stale.key());
        }
        return current;
    }

    private Outcome<C> refresh(OpenConnection<C> current) {
        RefreshWriter<C> writer = new RefreshWriter<>(services, current, events::add);
        try (Observation span = services.signals.observe("oauth.refresh", current.key())) {
            OAuthTokens received;
            try {
                received = request(current);
            } catch (ConnectorException e) {
                span.fail(e);
                boolean replyLost = e instanceof TokenException token
                        ? token.replyLost()
                        // From a hook that makes the request itself.
                        : e.code() == CONNECTOR_HTTP_UNAVAILABLE;
                if (!writer.recordFailure(e, replyLost)) {
                    return new Outcome<>(reload(), false);
                } else if (replyLost && !followUp && current.auth.interactive()) {
                    services.workers.schedule(AFTER_LOST_REPLY, () -> services.credentials.start(current, true));
                }
                throw e;
            }
            return writer.save(received, this::failPresentWaiters);
        }
    }

    /** Callers need not wait out a database outage; those who come later wait for the next tries. */
    private void failPresentWaiters(ConnectorException reason) {
        CompletableFuture<Outcome<C>> present = waiters;
        waiters = new CompletableFuture<>();
        present.completeExceptionally(reason);
    }

    /** On yet another thread, so that a hook which hangs cannot outlast the lease. */
    private OAuthTokens request(OpenConnection<C> current) {
        if (!current.renewable()) {
            throw new ConnectorException(
                    CONNECTOR_OAUTH_REFRESH_FAILED,
                    "The access token has expired or was rejected, and there is no refresh token. The user must"
                            + " authorize again.");
        }
        CompletableFuture<OAuthTokens> reply = new CompletableFuture<>();
        Future<?> task = services.workers.start(services.signals.propagate(() -> {
            try {
                OAuthTokens tokens = Providers.of(services, current).renew(Objects.requireNonNull(current.tokens));
                if (!reply.complete(tokens)) {
                    saveLate(current, tokens);
                }
            } catch (Throwable thrown) {
                reply.completeExceptionally(thrown);
            }
        }));
        Future<?> alarm =
                services.workers.after(services.settings.tokenTimeout().plus(HOOK_GRACE), () -> {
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

    /** Tokens that come after the deadline may still be the only valid ones. */
    private void saveLate(OpenConnection<C> current, OAuthTokens tokens) {
        services.workers.submit(
                () -> new RefreshWriter<>(services, current, services.signals::emit).save(tokens, unheard -> {}));
    }
}
