package dev.patchbay.adapters.jpa;

import dev.patchbay.connection.Page;
import dev.patchbay.connection.Tenant;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.error.ErrorCode;
import dev.patchbay.spi.ListedValue;
import dev.patchbay.spi.StoredValue;
import dev.patchbay.spi.ValueKey;
import dev.patchbay.spi.ValueStore;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Each write is one conditional statement, tried again if another writer came between. An insert never shares a
 * transaction with a look-up that missed, whose gap lock would deadlock on InnoDB.
 */
final class JpaValues implements ValueStore {
    private static final long NEVER = Long.MAX_VALUE;
    private static final List<String> KEY_COLUMNS = List.of("tenant_scope", "tenant_identity", "namespace", "name");
    private static final String KEY = String.join(", ", KEY_COLUMNS);
    private static final String SELECT = "SELECT " + KEY + ", content, expires_at FROM patchbay_value";

    private final Database database;

    JpaValues(Database database) {
        this.database = database;
    }

    @Override
    public Optional<StoredValue> get(ValueKey key, Instant now) {
        return database.statement(sql -> select(sql, live(key, now), ""));
    }

    @Override
    public void put(StoredValue value) {
        putAll(List.of(value));
    }

    @Override
    public boolean putIfAbsent(StoredValue value, Instant now) {
        while (!insert(value)) {
            if (get(value.key(), now).isPresent()) {
                return false;
            }
            if (replace(value, at(value.key()).and("expires_at <=", now))) {
                break;
            }
        }
        return true;
    }

    @Override
    public boolean compareAndSet(String expected, StoredValue value, Instant now) {
        return Sql.storable(expected) && replace(value, live(value.key(), now).and("content =", expected));
    }

    @Override
    public boolean compareAndDelete(ValueKey key, String expected, Instant now) {
        return Sql.storable(expected) && delete(live(key, now).and("content =", expected));
    }

    @Override
    public Optional<StoredValue> take(ValueKey key, Instant now) {
        Optional<StoredValue> seen;
        do {
            seen = get(key, now);
        } while (seen.isPresent()
                && !delete(at(key).and("content =", seen.get().value()).and("expires_at =", expiry(seen.get()))));
        return seen;
    }

    @Override
    public long increment(ValueKey key, long delta, @Nullable Instant expiresAt, Instant now) {
        while (true) {
            Optional<Long> sum = database.transaction(sql -> addToLiveCounter(sql, key, delta, now));
            if (sum.isPresent()) {
                return sum.get();
            }
            if (putIfAbsent(new StoredValue(key, Long.toString(delta), expiresAt), now)) {
                return delta;
            }
        }
    }

    @Override
    public List<StoredValue> list(ValueKey prefix, @Nullable String afterName, int limit, Instant now) {
        return page(under(prefix).and("name >", afterName), limit, now);
    }

    @Override
    public List<ListedValue> list(
            ValueKey prefix, @Nullable String afterName, int limit, long maxValueBytes, Instant now) {
        Conditions where = under(prefix).and("name >", afterName).and("expires_at + 0 >", now);
        String select = "SELECT " + KEY + ", CASE WHEN OCTET_LENGTH(content) <= ? THEN content END, expires_at,"
                + " OCTET_LENGTH(content) FROM patchbay_value" + where.clause() + " ORDER BY " + KEY + " LIMIT "
                + limit;
        return database.statement(sql -> sql.query(
                select,
                row -> new ListedValue(
                        key(row), row.number(7), row.optionalText(5), row.number(6) == NEVER ? null : row.instant(6)),
                where.argumentsAfter(maxValueBytes)));
    }

    @Override
    public List<StoredValue> getAll(Collection<ValueKey> keys, Instant now) {
        List<StoredValue> found = new ArrayList<>();
        for (Conditions where : among(keys)) {
            where.and("expires_at + 0 >", now);
            found.addAll(
                    database.statement(sql -> sql.query(SELECT + where.clause(), JpaValues::read, where.arguments())));
        }
        return found;
    }

    @Override
    public void putAll(Collection<StoredValue> values) {
        for (List<StoredValue> batch : batches(values)) {
            database.statement(sql ->
                    sql.update(database.vendor().upsertValues(KEY, rows(batch.size(), 6)), cells(batch)));
        }
    }

    @Override
    public Set<ValueKey> putAllIfAbsent(Collection<StoredValue> values, Instant now) {
        Set<ValueKey> stored = new HashSet<>();
        for (List<StoredValue> batch : batches(values)) {
            if (batch.size() > 1 && insertAllOrNone(batch)) {
                batch.forEach(value -> stored.add(value.key()));
            } else {
                batch.stream().filter(value -> putIfAbsent(value, now)).forEach(value -> stored.add(value.key()));
            }
        }
        return stored;
    }

    private boolean insertAllOrNone(List<StoredValue> batch) {
        String into = "patchbay_value (" + KEY + ", content, expires_at) VALUES " + rows(batch.size(), 6);
        return database.transaction(sql -> {
            boolean all = sql.insertAbsent(into, cells(batch)) == batch.size();
            if (!all) {
                sql.rollback();
            }
            return all;
        });
    }

    @Override
    public int deleteKeys(Collection<ValueKey> keys, Instant now) {
        int deleted = 0;
        for (Conditions where : among(keys)) {
            where.and("expires_at + 0 >", now);
            deleted += database.statement(
                    sql -> sql.update("DELETE FROM patchbay_value" + where.clause(), where.arguments()));
        }
        return deleted;
    }

    @Override
    public long count(ValueKey prefix, Instant now) {
        Conditions where = under(prefix).and("expires_at + 0 >", now);
        return database.statement(
                sql -> sql.number("SELECT COUNT(*) FROM patchbay_value" + where.clause(), where.arguments()));
    }

    @Override
    public int deleteByPrefix(ValueKey prefix, int limit, Instant now) {
        Conditions where = under(prefix).and("expires_at + 0 >", now);
        return database.statement(
                sql -> sql.update(database.vendor().deleteFirstValues(where.clause(), KEY), where.arguments(limit)));
    }

    private static Conditions under(ValueKey prefix) {
        return Conditions.of(prefix.tenant())
                .and("namespace =", prefix.namespace())
                .and("name >=", prefix.name())
                .and("name <", endOfRange(prefix.name()));
    }

    private static List<Conditions> among(Collection<ValueKey> keys) {
        List<Conditions> all = new ArrayList<>();
        keys.stream()
                .collect(Collectors.groupingBy(key -> new ValueKey(key.tenant(), key.namespace(), "")))
                .forEach((namespace, group) -> {
                    for (int from = 0; from < group.size(); from += 500) {
                        List<String> names = group.stream()
                                .skip(from)
                                .limit(500)
                                .map(ValueKey::name)
                                .toList();
                        all.add(Conditions.of(namespace.tenant())
                                .and("namespace =", namespace.namespace())
                                .andAll("name IN " + rows(1, names.size()), names));
                    }
                });
        return all;
    }

    /** Every writer takes its keys in the same order, so that two batches cannot deadlock. */
    private static List<List<StoredValue>> batches(Collection<StoredValue> values) {
        List<List<StoredValue>> batches = new ArrayList<>();
        long characters = 0;
        for (StoredValue value : values.stream()
                .sorted(Comparator.comparing(each -> ScanCursor.encode(each.key())))
                .toList()) {
            characters += value.value().length();
            if (batches.isEmpty() || batches.get(batches.size() - 1).size() == 500 || characters > 1 << 20) {
                batches.add(new ArrayList<>());
                characters = value.value().length();
            }
            batches.get(batches.size() - 1).add(value);
        }
        return batches;
    }

    private static String rows(int rows, int columns) {
        return String.join(", ", Collections.nCopies(rows, "(" + "?, ".repeat(columns - 1) + "?)"));
    }

    private static Object[] cells(List<StoredValue> values) {
        return values.stream()
                .flatMap(value -> Stream.of(at(value.key()).arguments(value.value(), expiry(value))))
                .toArray();
    }

    private static ValueKey key(Sql.Row row) throws SQLException {
        return new ValueKey(new Tenant(row.text(1), row.text(2)), row.text(3), row.text(4));
    }

    @Override
    public Page<StoredValue> scan(@Nullable String cursor, int limit, Instant now) {
        List<StoredValue> values =
                cursor == null ? page(new Conditions(), limit, now) : after(ScanCursor.decode(cursor), limit, now);
        return new Page<>(
                values,
                values.size() < limit
                        ? null
                        : ScanCursor.encode(values.get(limit - 1).key()));
    }

    @Override
    public void deleteAll(Tenant tenant, @Nullable String namespace) {
        delete(Conditions.of(tenant).and("namespace =", namespace));
    }

    @Override
    public int purge(Instant now, int limit) {
        return database.statement(sql -> sql.update(database.vendor().purge(), now, limit));
    }

    /** One index range per key column, because MariaDB reads the whole index for a comparison of rows. */
    private List<StoredValue> after(List<String> key, int limit, Instant now) {
        List<StoredValue> values = new ArrayList<>();
        for (int greater = KEY_COLUMNS.size() - 1; greater >= 0 && values.size() < limit; greater--) {
            Conditions where = new Conditions();
            for (int column = 0; column <= greater; column++) {
                where.and(KEY_COLUMNS.get(column) + (column == greater ? " >" : " ="), key.get(column));
            }
            values.addAll(page(where, limit - values.size(), now));
        }
        return values;
    }

    private List<StoredValue> page(Conditions where, int limit, Instant now) {
        // "+ 0" keeps planners off the expiry index, with which every page would sort all live values.
        where.and("expires_at + 0 >", now);
        String select = SELECT + where.clause() + " ORDER BY " + KEY + " LIMIT ?";
        return database.statement(sql -> sql.query(select, JpaValues::read, where.arguments(limit)));
    }

    private boolean insert(StoredValue value) {
        return database.statement(sql -> sql.insertIfAbsent(
                "patchbay_value (content, expires_at, " + KEY + ") VALUES (?, ?, ?, ?, ?, ?)",
                at(value.key()).argumentsAfter(value.value(), expiry(value))));
    }

    private boolean replace(StoredValue value, Conditions where) {
        return database.statement(sql -> replace(sql, value, where));
    }

    private boolean delete(Conditions where) {
        return database.statement(
                sql -> sql.update("DELETE FROM patchbay_value" + where.clause(), where.arguments()) > 0);
    }

    private static boolean replace(Sql sql, StoredValue value, Conditions where) throws SQLException {
        String update = "UPDATE patchbay_value SET content = ?, expires_at = ?, writes = writes + 1" + where.clause();
        return sql.update(update, where.argumentsAfter(value.value(), expiry(value))) == 1;
    }

    private static Optional<Long> addToLiveCounter(Sql sql, ValueKey key, long delta, Instant now) throws SQLException {
        StoredValue counter = select(sql, live(key, now), " FOR UPDATE").orElse(null);
        if (counter == null) {
            return Optional.empty();
        }
        long sum;
        try {
            sum = Math.addExact(Long.parseLong(counter.value()), delta);
        } catch (NumberFormatException | ArithmeticException e) {
            throw new ConnectorException(
                    ErrorCode.CONNECTOR_ARGUMENT_INVALID,
                    "The value is no counter, or the sum is past 64 bits. Delete it or use another name.");
        }
        replace(sql, new StoredValue(key, Long.toString(sum), counter.expiresAt()), at(key));
        return Optional.of(sum);
    }

    private static Optional<StoredValue> select(Sql sql, Conditions where, String lock) throws SQLException {
        return sql.query(SELECT + where.clause() + lock, JpaValues::read, where.arguments()).stream()
                .findFirst();
    }

    private static Conditions at(ValueKey key) {
        return Conditions.of(key.tenant()).and("namespace =", key.namespace()).and("name =", key.name());
    }

    private static Conditions live(ValueKey key, Instant now) {
        return at(key).and("expires_at + 0 >", now);
    }

    private static Object expiry(StoredValue value) {
        return value.expiresAt() == null ? NEVER : value.expiresAt();
    }

    /** The first text, in the order of code points, that is past all that start with the prefix; null if none is. */
    private static @Nullable String endOfRange(String prefix) {
        for (int end = prefix.length(); end > 0; ) {
            int last = prefix.codePointBefore(end);
            end -= Character.charCount(last);
            if (last < Character.MAX_CODE_POINT) {
                int next = last + 1 == Character.MIN_SURROGATE ? Character.MAX_SURROGATE + 1 : last + 1;
                return prefix.substring(0, end) + Character.toString(next);
            }
        }
        return null;
    }

    private static StoredValue read(Sql.Row row) throws SQLException {
        return new StoredValue(key(row), row.text(5), row.number(6) == NEVER ? null : row.instant(6));
    }
}
