package dev.patchbay.adapters.jdbc;

import dev.patchbay.adapters.jdbc.internal.Columns;
import dev.patchbay.adapters.jdbc.internal.Conditions;
import dev.patchbay.adapters.jdbc.internal.Dialect;
import dev.patchbay.adapters.jdbc.internal.KeyRange;
import dev.patchbay.spi.StoredValue;
import dev.patchbay.spi.ValueKey;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Passes several values or keys to one statement. PostgreSQL gets an array for each column, so that batches of all sizes
 * share one prepared statement. The others get a list of rows.
 */
final class ValueRows {
    private static final String KEY_ARRAYS = "?::text[], ?::text[], ?::text[], ?::text[]";

    /** A piece of a statement, and the arguments of its placeholders. */
    record Fragment(String sql, List<Object> arguments) {}

    private ValueRows() {}

    /** What follows the column list of an INSERT: the key, the text and the expiry of each value. */
    static Fragment toInsert(Dialect dialect, List<StoredValue> values) {
        if (asArrays(dialect, values)) {
            List<Object> arrays =
                    keyArrays(values.stream().map(StoredValue::key).toList());
            arrays.add(values.stream().map(StoredValue::value).toArray(String[]::new));
            arrays.add(values.stream()
                    .mapToLong(value -> Columns.millis(value.expiresAt()))
                    .toArray());
            return new Fragment("SELECT * FROM unnest(" + KEY_ARRAYS + ", ?::text[], ?::bigint[])", arrays);
        }
        List<Object> cells = new ArrayList<>();
        for (StoredValue value : values) {
            cells.addAll(KeyRange.parts(value.key()));
            cells.addAll(List.of(value.value(), Columns.millis(value.expiresAt())));
        }
        return new Fragment("VALUES " + repeat("(?, ?, ?, ?, ?, ?)", values.size()), cells);
    }

    /**
     * What follows the table's name in a statement that picks rows with {@link #among}, which has its arguments.
     *
     * @param joinWord how the statement names a second table
     */
    static String joined(Dialect dialect, List<ValueKey> keys, String joinWord) {
        return asArrays(dialect, keys) ? joinWord + "unnest(" + KEY_ARRAYS + ") wanted (s, i, ns, n)" : "";
    }

    /** Picks the rows with these keys. */
    static Conditions among(Dialect dialect, List<ValueKey> keys) {
        String key = "(tenant_scope, tenant_identity, namespace, name)";
        if (asArrays(dialect, keys)) {
            // For a list of names, PostgreSQL reads the whole namespace. For a join it looks up each key, if it expects
            // few. The last condition is always true, but makes it expect one.
            return new Conditions().andAll(key + " = (s, i, ns, n) AND n || '' = n", keyArrays(keys));
        }
        String condition = keys.size() == 1
                ? "tenant_scope = ? AND tenant_identity = ? AND namespace = ? AND name = ?"
                : key + " IN (" + repeat("(?, ?, ?, ?)", keys.size()) + ")";
        return new Conditions()
                .andAll(
                        condition,
                        keys.stream().map(KeyRange::parts).flatMap(List::stream).toList());
    }

    private static boolean asArrays(Dialect dialect, List<?> rows) {
        return dialect == Dialect.POSTGRESQL && rows.size() > 1;
    }

    private static List<Object> keyArrays(List<ValueKey> keys) {
        String[][] columns = new String[4][keys.size()];
        for (int row = 0; row < keys.size(); row++) {
            List<String> parts = KeyRange.parts(keys.get(row));
            for (int column = 0; column < columns.length; column++) {
                columns[column][row] = parts.get(column);
            }
        }
        return new ArrayList<>(List.of(columns));
    }

    private static String repeat(String row, int times) {
        return String.join(", ", Collections.nCopies(times, row));
    }
}
