package dev.patchbay.adapters.jdbc;

import dev.patchbay.adapters.jdbc.internal.Columns;
import dev.patchbay.adapters.jdbc.internal.Dialect;
import dev.patchbay.adapters.jdbc.internal.KeyRange;
import dev.patchbay.spi.StoredValue;
import dev.patchbay.spi.ValueKey;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/**
 * Passes several values or keys to one statement. PostgreSQL gets an array for each column, so that batches of all sizes
 * share one prepared statement. The others get a list of rows.
 */
final class ValueRows {
    private static final String KEY_ARRAYS = "?::text[], ?::text[], ?::text[], ?::text[]";

    /** A piece of a statement, and the arguments of its placeholders. */
    record Fragment(String sql, List<Object> arguments) {
        Object[] argumentsAnd(Object... more) {
            return Stream.concat(arguments.stream(), Stream.of(more)).toArray();
        }
    }

    private ValueRows() {}

    /** What follows the column list of an INSERT: the key, the text and the expiry of each value. */
    static Fragment toInsert(Dialect dialect, List<StoredValue> values) {
        if (dialect == Dialect.POSTGRESQL && values.size() > 1) {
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
     * What follows the table's name to pick the rows with these keys, up to and including the first condition.
     *
     * @param joinWord how the statement names a second table
     */
    static Fragment toFind(Dialect dialect, List<ValueKey> keys, String joinWord) {
        String where = " WHERE (tenant_scope, tenant_identity, namespace, name)";
        List<Object> cells = new ArrayList<>();
        keys.forEach(key -> cells.addAll(KeyRange.parts(key)));
        if (keys.size() == 1) {
            return new Fragment(
                    " WHERE tenant_scope = ? AND tenant_identity = ? AND namespace = ? AND name = ?", cells);
        } else if (dialect != Dialect.POSTGRESQL) {
            return new Fragment(where + " IN (" + repeat("(?, ?, ?, ?)", keys.size()) + ")", cells);
        }
        // For a list of names, PostgreSQL reads the whole namespace. For a join it looks up each key, if it expects
        // few.
        // The last condition is always true, but makes it expect one.
        return new Fragment(
                joinWord + "unnest(" + KEY_ARRAYS + ") wanted (s, i, ns, n)" + where
                        + " = (s, i, ns, n) AND n || '' = n",
                keyArrays(keys));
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
