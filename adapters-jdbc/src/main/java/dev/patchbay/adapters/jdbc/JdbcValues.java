package dev.patchbay.adapters.jdbc;

import static dev.patchbay.adapters.jdbc.internal.Columns.millis;

import dev.patchbay.adapters.jdbc.ValueRows.Fragment;
import dev.patchbay.adapters.jdbc.internal.Columns;
import dev.patchbay.adapters.jdbc.internal.Conditions;
import dev.patchbay.adapters.jdbc.internal.Database;
import dev.patchbay.adapters.jdbc.internal.Dialect;
import dev.patchbay.adapters.jdbc.internal.KeyRange;
import dev.patchbay.adapters.jdbc.internal.Sql;
import dev.patchbay.adapters.jdbc.internal.ValueConditions;
import dev.patchbay.adapters.jdbc.internal.ValueTable;
import dev.patchbay.connection.Tenant;
import dev.patchbay.spi.ListedValue;
import dev.patchbay.spi.StoredValue;
import dev.patchbay.spi.ValueKey;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/** The value table in SQL. */
final class JdbcValues implements ValueTable {
    private static final ValueConditions WHERE =
            new ValueConditions(List.of("tenant_scope", "tenant_identity", "namespace", "name"), "expires_at");
    private static final String KEY = String.join(", ", WHERE.key());
    private static final String COLUMNS = KEY + ", content, expires_at";
    private static final String SELECT = "SELECT " + COLUMNS + " FROM patchbay_value";
    private static final String DELETE = "DELETE FROM patchbay_value";
    private static final String SET_TEXT = "UPDATE patchbay_value SET writes = writes + 1, content = ?";

    private final Database database;
    private final Dialect dialect;

    JdbcValues(Database database) {
        this.database = database;
        this.dialect = database.dialect();
    }

    @Override
    public List<StoredValue> select(List<ValueKey> keys, long now) {
        Conditions where = WHERE.live(ValueRows.among(dialect, keys), now);
        String select = SELECT + ValueRows.joined(dialect, keys, ", ") + where.clause();
        return database.statement(sql -> sql.query(select, JdbcValues::read, where.arguments()));
    }

    @Override
    public List<StoredValue> select(KeyRange range, int limit, long now) {
        Conditions where = WHERE.live(range, now);
        return database.statement(sql -> sql.query(SELECT + first(where, limit), JdbcValues::read, where.arguments()));
    }

    @Override
    public List<ListedValue> selectSizes(KeyRange range, int limit, long maxValueBytes, long now) {
        Conditions where = WHERE.live(range, now);
        String select = "SELECT " + KEY + ", CASE WHEN OCTET_LENGTH(content) <= ? THEN content END, expires_at,"
                + " OCTET_LENGTH(content) FROM patchbay_value" + first(where, limit);
        return database.statement(sql -> sql.query(
                select,
                row -> new ListedValue(key(row), row.number(7), row.optionalText(5), Columns.expiry(row.number(6))),
                where.argumentsAfter(maxValueBytes)));
    }

    @Override
    public long count(KeyRange range, long now) {
        Conditions where = WHERE.live(range, now);
        return database.statement(
                sql -> sql.number("SELECT COUNT(*) FROM patchbay_value" + where.clause(), where.arguments()));
    }

    @Override
    public Set<ValueKey> insert(List<StoredValue> values) {
        Fragment rows = ValueRows.toInsert(dialect, values);
        String into = "patchbay_value (" + COLUMNS + ") " + rows.sql();
        if (dialect == Dialect.POSTGRESQL && values.size() > 1) {
            String insert = "INSERT INTO " + into + " ON CONFLICT DO NOTHING RETURNING " + KEY;
            return Set.copyOf(database.statement(
                    sql -> sql.query(insert, JdbcValues::key, rows.arguments().toArray())));
        }
        return database.insertAllOrNone(
                        values.size(),
                        sql -> sql.insertAbsent(into, rows.arguments().toArray()))
                ? Set.copyOf(values.stream().map(StoredValue::key).toList())
                : Set.of();
    }

    @Override
    public void upsert(List<StoredValue> values) {
        Fragment rows = ValueRows.toInsert(dialect, values);
        String into = " INTO patchbay_value (" + COLUMNS + ") ";
        String upsert = switch (dialect) {
            case H2 -> "MERGE" + into + "KEY (" + KEY + ") " + rows.sql();
            case POSTGRESQL ->
                "INSERT" + into + rows.sql() + " ON CONFLICT (" + KEY
                        + ") DO UPDATE SET content = EXCLUDED.content, expires_at = EXCLUDED.expires_at";
            case MARIADB ->
                "INSERT" + into + rows.sql()
                        + " ON DUPLICATE KEY UPDATE content = VALUES(content), expires_at = VALUES(expires_at)";
        };
        database.statement(database.repeatingOnDuplicateKey(
                sql -> sql.update(upsert, rows.arguments().toArray())));
    }

    @Override
    public boolean replace(String expected, StoredValue value, long now) {
        Conditions where = WHERE.holding(value.key(), expected, now);
        Object[] arguments = where.argumentsAfter(value.value(), millis(value.expiresAt()));
        return database.statement(sql -> sql.update(SET_TEXT + ", expires_at = ?" + where.clause(), arguments) == 1);
    }

    @Override
    public int replaceTexts(List<Map.Entry<StoredValue, String>> changes, long now) {
        String update =
                SET_TEXT + WHERE.holding(changes.get(0).getKey().key(), "", now).clause();
        List<Object[]> arguments = changes.stream()
                .map(change -> WHERE.holding(
                                change.getKey().key(), change.getKey().value(), now)
                        .argumentsAfter(change.getValue()))
                .toList();
        return database.transaction(
                sql -> Arrays.stream(sql.updateEach(update, arguments)).sum());
    }

    @Override
    public Optional<String> changeText(ValueKey key, long now, UnaryOperator<String> change) {
        Conditions where = WHERE.live(KeyRange.of(key), now);
        return database.transaction(sql -> {
            Optional<String> changed =
                    sql.query(SELECT + where.clause() + " FOR UPDATE", row -> row.text(5), where.arguments()).stream()
                            .findFirst()
                            .map(change);
            if (changed.isPresent()) {
                sql.update(SET_TEXT + where.clause(), where.argumentsAfter(changed.get()));
            }
            return changed;
        });
    }

    @Override
    public boolean delete(ValueKey key, String expected, Expiry expiry) {
        Conditions where = WHERE.expiring(WHERE.within(KeyRange.of(key)).and("content =", expected), expiry);
        return update(DELETE + where.clause(), where.arguments()) == 1;
    }

    @Override
    public int delete(List<ValueKey> keys, Expiry expiry) {
        Conditions where = WHERE.expiring(ValueRows.among(dialect, keys), expiry);
        return update(DELETE + ValueRows.joined(dialect, keys, " USING ") + where.clause(), where.arguments());
    }

    @Override
    public void delete(KeyRange range) {
        Conditions where = WHERE.within(range);
        update(DELETE + where.clause(), where.arguments());
    }

    @Override
    public int deleteFirst(KeyRange range, int limit, long now) {
        return deleteFirst(WHERE.live(range, now), KEY, limit);
    }

    @Override
    public int deleteExpired(int limit, long now) {
        return deleteFirst(new Conditions().and("expires_at <=", now), "expires_at", limit);
    }

    /** H2 has no ORDER BY in a DELETE, but goes in the order of the one index that fits the conditions. */
    private int deleteFirst(Conditions where, String order, int limit) {
        String first = where.clause() + " ORDER BY " + order + " LIMIT " + limit;
        String rows = switch (dialect) {
            case H2 -> where.clause() + " FETCH FIRST " + limit + " ROWS ONLY";
            case POSTGRESQL -> {
                // Each form is the one for which PostgreSQL goes straight to the rows: a join if it expects few.
                String locked = "SELECT ctid AS place FROM patchbay_value" + first + " FOR UPDATE SKIP LOCKED";
                yield order.equals(KEY)
                        ? " USING (" + locked + ") locked WHERE ctid = place"
                        : " WHERE ctid = ANY(ARRAY(" + locked + "))";
            }
            case MARIADB -> first;
        };
        return update(DELETE + rows, where.arguments());
    }

    private int update(String statement, Object[] arguments) {
        return database.statement(sql -> sql.update(statement, arguments));
    }

    /** The limit is written out, because PostgreSQL would plan the statement anew each time for a parameter. */
    private static String first(Conditions where, int limit) {
        return where.clause() + " ORDER BY " + KEY + " LIMIT " + limit;
    }

    private static ValueKey key(Sql.Row row) throws SQLException {
        return new ValueKey(new Tenant(row.text(1), row.text(2)), row.text(3), row.text(4));
    }

    private static StoredValue read(Sql.Row row) throws SQLException {
        return new StoredValue(key(row), row.text(5), Columns.expiry(row.number(6)));
    }
}
