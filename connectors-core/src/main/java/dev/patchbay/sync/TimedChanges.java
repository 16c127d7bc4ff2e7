package dev.patchbay.sync;

import dev.patchbay.connection.ConnectorContext;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/**
 * Presents changes by time as changes by checkpoint. The next checkpoint is the time at which a pass began, so nothing
 * that changes during the pass is missed. That time travels from page to page at the start of the cursor.
 */
record TimedChanges<C, P, R>(Duration lookBack, SyncSource.ChangeLister<C, P, Instant, R> lister)
        implements SyncSource.Checkpointer<C, P>, SyncSource.ChangeLister<C, P, String, R> {
    @Override
    public String now(ConnectorContext<C> ctx, P parameters) {
        return ctx.clock().instant().toString();
    }

    @Override
    public Changes<R> list(ConnectorContext<C> ctx, P parameters, String checkpoint, @Nullable String cursor)
            throws Exception {
        Instant since;
        try {
            // Go a second further back, for providers that count in seconds and leave out the time that is asked for.
            since = Instant.parse(checkpoint)
                    .minus(lookBack)
                    .truncatedTo(ChronoUnit.SECONDS)
                    .minusSeconds(1);
        } catch (DateTimeException storedByAnotherDefinition) {
            return Changes.expired();
        }
        String began = cursor == null ? now(ctx, parameters) : cursor.substring(0, cursor.indexOf(' '));
        Changes<R> page =
                lister.list(ctx, parameters, since, cursor == null ? null : cursor.substring(began.length() + 1));
        return page.next()
                .filter(next -> !next.isEmpty())
                .map(next -> page.withNext(began + " " + next))
                .orElseGet(() -> page.withCheckpoint(began));
    }
}
