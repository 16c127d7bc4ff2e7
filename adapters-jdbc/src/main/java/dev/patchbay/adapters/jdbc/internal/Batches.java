package dev.patchbay.adapters.jdbc.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;

/** Cuts rows into batches that every database takes in one statement. */
final class Batches {
    private static final int MAX_ROWS = 250;
    private static final int MAX_CHARACTERS = 1 << 20;

    private Batches() {}

    /** Refuses all rows if one has text that cannot be stored. A row that is larger than a batch goes alone. */
    static <T> List<List<T>> of(Collection<T> rows, Comparator<T> order, Function<T, String> text) {
        List<T> sorted = new ArrayList<>(rows);
        sorted.sort(order);
        List<List<T>> batches = new ArrayList<>();
        List<T> batch = new ArrayList<>();
        long characters = 0;
        for (T row : sorted) {
            Columns.requireStorable(text.apply(row));
            int length = text.apply(row).length();
            if (batches.isEmpty() || batch.size() == MAX_ROWS || characters + length > MAX_CHARACTERS) {
                batch = new ArrayList<>();
                batches.add(batch);
                characters = 0;
            }
            batch.add(row);
            characters += length;
        }
        return batches;
    }
}
