package dev.patchbay.adapters.jpa;

import static dev.patchbay.adapters.jdbc.internal.Columns.millis;

import dev.patchbay.adapters.jdbc.internal.Columns;
import dev.patchbay.adapters.jdbc.internal.Conditions;
import dev.patchbay.adapters.jdbc.internal.KeyRange;
import dev.patchbay.adapters.jdbc.internal.ValueConditions;
import dev.patchbay.adapters.jdbc.internal.ValueTable;
import dev.patchbay.connection.Tenant;
import dev.patchbay.spi.ListedValue;
import dev.patchbay.spi.StoredValue;
import dev.patchbay.spi.ValueKey;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** The value table in HQL. */
final class JpaValues implements ValueTable {
    private static final ValueConditions WHERE =
            new ValueConditions(List.of("scope", "identity", "namespace", "name"), "expiresAt");
    private static final String KEY = String.join(", ", WHERE.key());
    private static final String FROM = "from ValueEntity";
    private static final String SET = "update ValueEntity set writes = writes + 1";
    private static final Comparator<String> BY_CODE_POINTS =
            Comparator.comparing(name -> name.codePoints().toArray(), Arrays::compare);

    /** Hibernate parses and keeps a statement for each number of rows. */
    private static final int ROWS_PER_INSERT = 20;

    private final Sessions sessions;

    JpaValues(Sessions sessions) {
        this.sessions = sessions;
    }

    @Override
    public List<StoredValue> select(List<ValueKey> keys, long now) {
        return sessions.statement(hql -> byNamespace(keys).stream()
                .flatMap(where -> select(hql, WHERE.live(where, now), "").stream())
                .toList());
    }

    @Override
    public List<StoredValue> select(KeyRange range, int limit, long now) {
        return sessions.statement(hql -> select(hql, WHERE.live(range, now), first(limit)));
    }

    @Override
    public List<ListedValue> selectSizes(KeyRange range, int limit, long maxValueBytes, long now) {
        Conditions where = WHERE.live(range, now);
        String select =
                "select " + KEY + ", octet_length(content), case when octet_length(content) <= ? then content end,"
                        + " expiresAt " + FROM + where.clause() + first(limit);
        int largest = (int) Math.min(maxValueBytes, Integer.MAX_VALUE);
        return sessions.statement(hql -> hql.select(Object[].class, select, where.argumentsAfter(largest))).stream()
                .map(row -> new ListedValue(
                        key(row), ((Number) row[4]).longValue(), (String) row[5], Columns.expiry((Long) row[6])))
                .toList();
    }

    @Override
    public long count(KeyRange range, long now) {
        Conditions where = WHERE.live(range, now);
        return sessions.statement(hql -> hql.count(FROM + where.clause(), where.arguments()));
    }

    @Override
    public Set<ValueKey> insert(List<StoredValue> values) {
        List<ValueKey> keys = values.stream().map(StoredValue::key).toList();
        boolean exactCount = !sessions.countsSkippedRows();
        long mark = InsertMark.next();
        return sessions.upsert(values.size() > 1 || !exactCount, hql -> {
            int count = insert(hql, values, mark, Hql.SKIP);
            if (exactCount && (count == 0 || count == values.size())) {
                return Set.copyOf(keys.subList(0, count));
            }
            return byNamespace(keys).stream()
                    .flatMap(where -> keys(hql, where.and("writes =", mark), "").stream())
                    .collect(Collectors.toSet());
        });
    }

    @Override
    public void upsert(List<StoredValue> values) {
        sessions.upsert(
                values.size() > ROWS_PER_INSERT,
                hql -> insert(
                        hql, values, 0, "do update set content = excluded.content, expiresAt = excluded.expiresAt"));
    }

    @Override
    public boolean replace(String expected, StoredValue value, long now) {
        Conditions where = WHERE.holding(value.key(), expected, now);
        Object[] arguments = where.argumentsAfter(value.value(), millis(value.expiresAt()));
        return sessions.statement(
                hql -> hql.update(SET + ", content = ?, expiresAt = ?" + where.clause(), arguments) == 1);
    }

    @Override
    public int replaceTexts(List<Map.Entry<StoredValue, String>> changes, long now) {
        return sessions.transaction(hql -> changes.stream()
                .mapToInt(change -> setText(
                        hql,
                        WHERE.holding(change.getKey().key(), change.getKey().value(), now),
                        change.getValue()))
                .sum());
    }

    @Override
    public Optional<String> changeText(ValueKey key, long now, UnaryOperator<String> change) {
        Conditions where = WHERE.live(KeyRange.of(key), now);
        return sessions.transaction(hql -> {
            // This update locks the row.
            if (hql.update(SET + where.clause(), where.arguments()) == 0) {
                return Optional.empty();
            }
            String changed = change.apply(select(hql, where, "").get(0).value());
            setText(hql, where, changed);
            return Optional.of(changed);
        });
    }

    @Override
    public boolean delete(ValueKey key, String expected, Expiry expiry) {
        Conditions where = WHERE.expiring(WHERE.within(KeyRange.of(key)).and("content =", expected), expiry);
        return sessions.statement(hql -> delete(hql, where) == 1);
    }

    @Override
    public int delete(List<ValueKey> keys, Expiry expiry) {
        List<Conditions> groups = byNamespace(keys).stream()
                .map(where -> WHERE.expiring(where, expiry))
                .toList();
        Function<Hql, Integer> delete =
                hql -> groups.stream().mapToInt(where -> delete(hql, where)).sum();
        return groups.size() > 1 ? sessions.transaction(delete) : sessions.statement(delete);
    }

    @Override
    public void delete(KeyRange range) {
        sessions.statement(hql -> delete(hql, WHERE.within(range)));
    }

    /** HQL has no limit on a delete, so the keys are read first. Another caller may then be quicker with some. */
    @Override
    public int deleteFirst(KeyRange range, int limit, long now) {
        int deleted = 0;
        for (boolean more = true; more && deleted < limit; ) {
            int wanted = Math.min(limit - deleted, 1000);
            List<ValueKey> keys = sessions.statement(hql -> keys(hql, WHERE.live(range, now), first(wanted)));
            deleted += keys.isEmpty() ? 0 : delete(keys, new Expiry(now, Columns.NEVER));
            more = keys.size() == wanted;
        }
        return deleted;
    }

    /** Finds the expiry at which the limit is reached. Only the rows with just that expiry need to be named. */
    @Override
    public int deleteExpired(int limit, long now) {
        String pastLimit =
                "select expiresAt " + FROM + " where expiresAt <= ? order by expiresAt limit 1 offset " + limit;
        List<Long> boundary = sessions.statement(hql -> hql.select(Long.class, pastLimit, now));
        long until = boundary.isEmpty() ? now : boundary.get(0) - 1;
        int deleted = sessions.statement(hql -> delete(hql, new Conditions().and("expiresAt <=", until)));
        if (boundary.isEmpty() || deleted >= limit) {
            return deleted;
        }
        Conditions tied = new Conditions().and("expiresAt =", boundary.get(0));
        List<ValueKey> keys =
                sessions.statement(hql -> keys(hql, tied, " order by expiresAt limit " + (limit - deleted)));
        return deleted + (keys.isEmpty() ? 0 : delete(keys, new Expiry(Long.MIN_VALUE, now)));
    }

    private static int insert(Hql hql, List<StoredValue> values, long writes, String onConflict) {
        int count = 0;
        for (int start = 0; start < values.size(); start += ROWS_PER_INSERT) {
            List<StoredValue> rows = values.subList(start, Math.min(start + ROWS_PER_INSERT, values.size()));
            List<Object> cells = new ArrayList<>();
            for (StoredValue value : rows) {
                cells.addAll(KeyRange.parts(value.key()));
                cells.addAll(List.of(value.value(), millis(value.expiresAt()), writes));
            }
            String placeholders =
                    String.join(", ", Collections.nCopies(rows.size(), "(" + Hql.KEY_VALUES + "?, ?, ?)"));
            count += hql.update(
                    "insert into ValueEntity (" + KEY + ", content, expiresAt, writes) values " + placeholders
                            + " on conflict (" + KEY + ") " + onConflict,
                    cells.toArray());
        }
        return count;
    }

    /** The conditions that pick these keys, one set for each namespace. */
    private static List<Conditions> byNamespace(List<ValueKey> keys) {
        Map<List<String>, List<String>> names = new LinkedHashMap<>();
        keys.forEach(key -> names.computeIfAbsent(KeyRange.parts(key).subList(0, 3), unused -> new ArrayList<>())
                .add(key.name()));
        return names.entrySet().stream()
                .map(each -> among(each.getKey(), each.getValue()))
                .toList();
    }

    /** Given only a list of names, a planner may read the whole namespace. The bounds keep it to a part. */
    private static Conditions among(List<String> namespace, List<String> names) {
        Conditions where = WHERE.within(new KeyRange(namespace, null, null, null));
        return names.size() == 1
                ? where.and("name =", names.get(0))
                : where.and("name >=", Collections.min(names, BY_CODE_POINTS))
                        .and("name <=", Collections.max(names, BY_CODE_POINTS))
                        .andAll("name in (?)", List.of(names));
    }

    private static List<StoredValue> select(Hql hql, Conditions where, String order) {
        return hql.select(ValueEntity.class, FROM + where.clause() + order, where.arguments()).stream()
                .map(ValueEntity::stored)
                .toList();
    }

    private static List<ValueKey> keys(Hql hql, Conditions where, String order) {
        return hql
                .select(Object[].class, "select " + KEY + " " + FROM + where.clause() + order, where.arguments())
                .stream()
                .map(JpaValues::key)
                .toList();
    }

    private static int setText(Hql hql, Conditions where, String text) {
        return hql.update(SET + ", content = ?" + where.clause(), where.argumentsAfter(text));
    }

    private static int delete(Hql hql, Conditions where) {
        return hql.update("delete " + FROM + where.clause(), where.arguments());
    }

    private static String first(int limit) {
        return " order by " + KEY + " limit " + limit;
    }

    private static ValueKey key(Object[] row) {
        return new ValueKey(new Tenant((String) row[0], (String) row[1]), (String) row[2], (String) row[3]);
    }
}
