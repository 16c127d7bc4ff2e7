package dev.patchbay.syncs;

/** See {@link Syncs.Builder}. */
record SyncOptions(double maxDeletedShare, int maxRecords) {
    /** Fewer deletions than this are an everyday matter in a small set, unless they empty it. */
    private static final int MANY = 10;

    /** Whether a listing lacks so many of the known records that a lost permission is the likelier cause. */
    boolean tooManyMissing(long missing, long known) {
        return missing > known * maxDeletedShare && (missing >= MANY || (missing > 1 && missing >= known));
    }
}
