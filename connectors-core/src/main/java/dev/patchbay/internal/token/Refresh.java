package dev.patchbay.internal.token;

import dev.patchbay.error.ConnectorException;
import dev.patchbay.event.ConnectorEvent;
import dev.patchbay.internal.Waiting;
import dev.patchbay.internal.cache.OpenConnection;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** One refresh under way on this node, and the callers that wait for it. */
public final class Refresh<C> {
    /** The connection with other tokens, from this refresh or from elsewhere. */
    public record Outcome<C>(OpenConnection<C> connection, boolean refreshedHere) {}

    /** The version whose tokens are to be replaced. */
    final OpenConnection<C> stale;

    /** Whether this is the one extra try after the attempt on {@link #stale} lost its reply. */
    final boolean followUp;

    /** Sent once the lease is released, because listeners may themselves ask for a token. */
    final List<ConnectorEvent> events = new ArrayList<>();

    /** The token request may outlast the refresh, which keeps its place in the queue until then. */
    CompletableFuture<Void> requestEnded = CompletableFuture.completedFuture(null);

    private volatile CompletableFuture<Outcome<C>> waiters = new CompletableFuture<>();

    Refresh(OpenConnection<C> stale, boolean followUp) {
        this.stale = stale;
        this.followUp = followUp;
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
            // Each caller gets a new exception, with that caller's stack.
            ConnectorException shared = (ConnectorException) Objects.requireNonNull(e.getCause());
            String message = String.valueOf(shared.getMessage());
            throw shared.retryAfter()
                    .map(wait -> ConnectorException.retryLater(shared.code(), message, wait))
                    .orElseGet(() -> stale.failure(shared.code(), message, shared.getCause()));
        }
    }

    void succeed(Outcome<C> outcome) {
        waiters.complete(outcome);
    }

    void fail(ConnectorException reason) {
        waiters.completeExceptionally(reason);
    }

    /** Frees the present callers during a database outage. Those who come later wait for the next tries. */
    void failPresentWaiters(ConnectorException reason) {
        CompletableFuture<Outcome<C>> present = waiters;
        waiters = new CompletableFuture<>();
        present.completeExceptionally(reason);
    }
}
