package dev.patchbay.syncs;

import static dev.patchbay.error.ErrorCode.CONNECTOR_SYNC_FAILED;

import dev.patchbay.error.ConnectorException;
import dev.patchbay.syncs.internal.Fingerprints;
import org.jspecify.annotations.Nullable;

/**
 * A place in a listing, with enough of the past to notice a listing that cannot end. The names of the components are the
 * stored format.
 *
 * @param landmark the hash of an earlier cursor. It moves on at each page whose number is a power of two, so that a loop
 *     of any length comes back to it (Brent's method).
 * @param lastIds a hash of the last page's ids
 * @param repeats how many pages in a row have had those ids
 */
record PagePosition(@Nullable String cursor, long pages, long records, long landmark, long lastIds, int repeats) {
    static final PagePosition FIRST = new PagePosition(null, 0, 0, 0, 0, 0);

    private static final int MAX_EQUAL_PAGES = 10;
    private static final int MAX_EMPTY_PAGES = 1000;
    private static final int MAX_CURSOR_LENGTH = 64 * 1024;

    /** The listing cannot be finished from where it is. */
    static final class Endless extends ConnectorException {
        private static final long serialVersionUID = 1L;

        Endless(String symptom) {
            super(
                    CONNECTOR_SYNC_FAILED,
                    "The listing " + symptom
                            + ", so the pass starts again and deletes nothing. Check that the sync sends the cursor to the provider, and gives null after the last page.");
        }
    }

    /** The position after a page that has a next one. Throws {@link Endless} if that leads nowhere. */
    PagePosition after(String next, int size, long ids, Fingerprints hashes, long maxRecords) {
        long hash = hashes.ofText(next);
        int inARow = ids == lastIds ? repeats + 1 : 1;
        if (next.equals(cursor) || hash == landmark) {
            throw new Endless("gave a cursor twice");
        } else if (inARow > (size == 0 ? MAX_EMPTY_PAGES : MAX_EQUAL_PAGES)) {
            throw new Endless("gave the same page " + inARow + " times");
        } else if (records > 2 * maxRecords || next.length() > MAX_CURSOR_LENGTH) {
            throw new Endless("gave over " + 2 * maxRecords + " records, or a cursor of over 64 KB");
        }
        return new PagePosition(
                next, pages + 1, records + size, Long.bitCount(pages + 1) == 1 ? hash : landmark, ids, inARow);
    }

    /** Leaves out the cursor, which may be a URL with a token. */
    @Override
    public String toString() {
        return "PagePosition[" + pages + "]";
    }
}
