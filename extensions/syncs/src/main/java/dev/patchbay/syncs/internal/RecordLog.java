package dev.patchbay.syncs.internal;

import dev.patchbay.connection.Page;
import dev.patchbay.connection.State;
import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** One sync's ids and fingerprints in the database: numbered entries, of which a later one overrules an earlier one. */
record RecordLog(State state, String syncId) {
    private static final int READ_AT_ONCE = 50;

    /**
     * The names of its components are the stored format.
     *
     * @param fingerprints eight bytes for each id, in Base64
     * @param delivery whether it was written before a handler was called, and is true only if that returned
     */
    record Entry(long number, List<String> ids, String fingerprints, boolean delivery) {}

    /** Returns false if another node has written an entry of that number. */
    boolean append(Entry entry) {
        return state.setIfAbsent(name(entry.number()), entry, null);
    }

    /** Gives the entries from that number on to {@code goOn}, until that returns false. It holds a few at a time. */
    void read(long from, Predicate<Entry> goOn) {
        String after = from == 0 ? null : name(from - 1);
        do {
            Page<State.Entry> page = state.list(prefix(), after, READ_AT_ONCE);
            for (State.Entry stored : page.items()) {
                if (!goOn.test(stored.value(Entry.class))) {
                    return;
                }
            }
            after = page.next();
        } while (after != null);
    }

    void deleteBefore(long number) {
        List<String> old;
        do {
            old = state.list(prefix(), null, 1000, 0).items().stream()
                    .map(State.Entry::name)
                    .filter(name -> name.compareTo(name(number)) < 0)
                    .toList();
        } while (!old.isEmpty() && state.deleteAll(old) > 0);
    }

    /** Stores the keys of the records that one turn of a full pass has seen. */
    void writeSeen(int part, long[] keys) {
        state.set(seenPrefix() + part, encode(keys));
    }

    void readSeen(int fromPart, int toPart, LongConsumer key) {
        for (int from = fromPart; from < toPart; from += READ_AT_ONCE) {
            List<String> names = IntStream.range(from, Math.min(toPart, from + READ_AT_ONCE))
                    .mapToObj(part -> seenPrefix() + part)
                    .toList();
            state.getAll(names)
                    .values()
                    .forEach(stored ->
                            LongStream.of(decode(stored.value(String.class))).forEach(key));
        }
    }

    void deleteSeen() {
        int deleted;
        do {
            deleted = state.deleteByPrefix(seenPrefix(), 1000);
        } while (deleted == 1000);
    }

    static String encode(long[] numbers) {
        ByteBuffer bytes = ByteBuffer.allocate(numbers.length * Long.BYTES);
        bytes.asLongBuffer().put(numbers);
        return Base64.getEncoder().encodeToString(bytes.array());
    }

    static long[] decode(String text) {
        LongBuffer buffer = ByteBuffer.wrap(Base64.getDecoder().decode(text)).asLongBuffer();
        long[] numbers = new long[buffer.remaining()];
        buffer.get(numbers);
        return numbers;
    }

    private String name(long number) {
        return prefix() + HexFormat.of().toHexDigits(number, 12);
    }

    private String prefix() {
        return syncId + "/log/";
    }

    private String seenPrefix() {
        return syncId + "/seen/";
    }
}
