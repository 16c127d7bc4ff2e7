package dev.patchbay.webhook.signature;

import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.TimeUnit;

/** How far a signed time may be from ours, either way, the limit included. Compared in the sender's own unit. */
record TimeWindow(Duration tolerance, TimeUnit unit) {
    static final TimeWindow FIVE_MINUTES = new TimeWindow(Duration.ofMinutes(5), TimeUnit.SECONDS);

    void check(long sent, Instant now) throws Rejection {
        long ours = unit.convert(Duration.ofSeconds(now.getEpochSecond(), now.getNano()));
        if (sent < 0 || Math.abs(ours - sent) > unit.convert(tolerance)) {
            throw new Rejection("The timestamp is more than " + tolerance.toSeconds()
                    + " s from this server's time. It is a replay, or a clock is wrong.");
        }
    }
}
