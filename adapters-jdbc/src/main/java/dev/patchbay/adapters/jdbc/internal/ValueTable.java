package dev.patchbay.adapters.jdbc.internal;

import dev.patchbay.spi.ListedValue;
import dev.patchbay.spi.StoredValue;
import dev.patchbay.spi.ValueKey;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * The statements on {@code patchbay_value} from which {@link SqlValueStore} is built. Each commits. Times are
 * milliseconds, and a row is live if it expires after {@code now}. A list of keys or values is small enough for one
 * statement, not empty, and in the order in which its rows should be locked.
 */
public interface ValueTable {
    /** The rows that expire after {@code after}, and no later than {@code until}. */
    record Expiry(long after, long until) {}

    /** The live rows with these keys. */
    List<StoredValue> select(List<ValueKey> keys, long now);

    /** The first live rows of the range, in the order of their keys. */
    List<StoredValue> select(KeyRange range, int limit, long now);

    /** As {@link #select(KeyRange, int, long)}, without the texts that are larger than {@code maxValueBytes}. */
    List<ListedValue> selectSizes(KeyRange range, int limit, long maxValueBytes, long now);

    long count(KeyRange range, long now);

    /** Returns the keys that it inserted. If some key has a row already, live or not, it may insert none. */
    Set<ValueKey> insert(List<StoredValue> values);

    void upsert(List<StoredValue> values);

    /** Replaces text and expiry of a live row that holds the expected text. */
    boolean replace(String expected, StoredValue value, long now);

    /** In one transaction, gives each live row that still holds the text of its value the new text. */
    int replaceTexts(List<Map.Entry<StoredValue, String>> changes, long now);

    /** Locks a live row, changes its text and returns the new one. */
    Optional<String> changeText(ValueKey key, long now, UnaryOperator<String> change);

    boolean delete(ValueKey key, String expected, Expiry expiry);

    int delete(List<ValueKey> keys, Expiry expiry);

    void delete(KeyRange range);

    /** Deletes the first live rows of the range. */
    int deleteFirst(KeyRange range, int limit, long now);

    int deleteExpired(int limit, long now);
}
