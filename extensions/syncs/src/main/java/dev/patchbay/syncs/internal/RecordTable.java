package dev.patchbay.syncs.internal;

import java.util.stream.IntStream;

/**
 * Maps the hash of each id to its record's fingerprint, and to whether the present listing has shown it. It is one array
 * with open addressing, because a million records then take 32 MB, where a map of objects would take over 100.
 */
final class RecordTable {
    /** The application does not have the record. */
    static final long ABSENT = 0;

    /** The application may have any version of the record, or none. This equals no record's fingerprint. */
    static final long UNKNOWN = 2;

    private static final long SEEN = 1;

    /** Pairs of a key and a value. A deleted record keeps its slot until the table is rebuilt. */
    private long[] slots = new long[2 * 16];

    private int used;
    private int size;

    /** Frees the low bits of a hash for the values above. */
    static long asFingerprint(long hash) {
        return (hash & ~3L) | 4;
    }

    int size() {
        return size;
    }

    long bytes() {
        return (long) slots.length * Long.BYTES;
    }

    long get(long key) {
        return slots[slotOf(key) + 1] & ~SEEN;
    }

    void put(long key, long fingerprint) {
        int at = slotOf(key);
        long old = slots[at + 1];
        size += (fingerprint == ABSENT ? 0 : 1) - (old == ABSENT ? 0 : 1);
        slots[at + 1] = fingerprint == ABSENT ? ABSENT : fingerprint | (old & SEEN);
        if (slots[at] == 0 && fingerprint != ABSENT) {
            slots[at] = key;
            if (++used > slots.length / 2 * 3 / 4) {
                rebuild();
            }
        }
    }

    /** Returns whether the record is present and was not marked before. */
    boolean markSeen(long key) {
        boolean unseen = isUnseen(key);
        if (unseen) {
            slots[slotOf(key) + 1] |= SEEN;
        }
        return unseen;
    }

    boolean isUnseen(long key) {
        return isUnseenAt(slotOf(key));
    }

    long countUnseen() {
        return IntStream.range(0, slots.length / 2)
                .filter(slot -> isUnseenAt(2 * slot))
                .count();
    }

    void clearSeen() {
        for (int at = 0; at < slots.length; at += 2) {
            slots[at + 1] &= ~SEEN;
        }
    }

    private boolean isUnseenAt(int at) {
        return slots[at + 1] != ABSENT && (slots[at + 1] & SEEN) == 0;
    }

    /** Keys are keyed hashes, so they are spread evenly whatever ids a provider sends. */
    private int slotOf(long key) {
        int mask = slots.length - 2;
        int at = (int) key & mask;
        while (slots[at] != 0 && slots[at] != key) {
            at = (at + 2) & mask;
        }
        return at;
    }

    private void rebuild() {
        long[] old = slots;
        slots = new long[size > used / 2 ? 2 * old.length : old.length];
        used = size;
        for (int from = 0; from < old.length; from += 2) {
            if (old[from + 1] != ABSENT) {
                System.arraycopy(old, from, slots, slotOf(old[from]), 2);
            }
        }
    }
}
