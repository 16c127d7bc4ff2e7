package dev.patchbay.triggers.internal.store;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** What a subscription's deliveries have done. Only its delivery job writes this, so it needs no compare-and-set. */
public final class DeliveryCounts {
    public long delivered;
    public long duplicates;
    public long failed;
    public long deadLettered;
    public @Nullable Instant lastDeliveredAt;
}
