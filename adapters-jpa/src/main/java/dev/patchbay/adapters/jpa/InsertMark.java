package dev.patchbay.adapters.jpa;

import java.util.concurrent.ThreadLocalRandom;

/**
 * HQL cannot return the rows that an insert stored, and some drivers count the skipped ones too. So an insert starts
 * {@code writes} at a random number, by which its transaction can find its own rows.
 */
final class InsertMark {
    private InsertMark() {}

    /** Leaves room for the updates that add to it. */
    static long next() {
        return ThreadLocalRandom.current().nextLong(1L << 61, 1L << 62);
    }
}
