package dev.patchbay.adapters.jpa;

import java.util.List;
import org.hibernate.StatelessSession;
import org.hibernate.query.CommonQueryContract;
import org.jspecify.annotations.Nullable;

/** HQL statements in one session. Each {@code ?} takes the next argument. */
final class Hql {
    /** The four parts of a key in an insert. A dialect that compares them in a MERGE needs their type. */
    static final String KEY_VALUES = "cast(? as String), ".repeat(4);

    /** A conflict action that leaves the row as it is. Hibernate 6.6 cannot emulate "do nothing" for several rows. */
    static final String SKIP = "do update set writes = excluded.writes where 1 = 0";

    private final StatelessSession session;

    Hql(StatelessSession session) {
        this.session = session;
    }

    <T> List<T> select(Class<T> type, String hql, @Nullable Object... arguments) {
        return bind(session.createQuery(numbered(hql), type), arguments).getResultList();
    }

    long count(String from, @Nullable Object... arguments) {
        return select(Long.class, "select count(*) " + from, arguments).get(0);
    }

    int update(String hql, @Nullable Object... arguments) {
        return bind(session.createMutationQuery(numbered(hql)), arguments).executeUpdate();
    }

    private static <Q extends CommonQueryContract> Q bind(Q query, @Nullable Object[] arguments) {
        for (int position = 1; position <= arguments.length; position++) {
            if (arguments[position - 1] instanceof List<?> list) {
                query.setParameterList(position, list);
            } else {
                query.setParameter(position, arguments[position - 1]);
            }
        }
        return query;
    }

    /** HQL wants {@code ?1}, {@code ?2} and so on. */
    private static String numbered(String hql) {
        StringBuilder numbered = new StringBuilder(hql.length() + 32);
        int start = 0;
        for (int position = 1, mark; (mark = hql.indexOf('?', start)) >= 0; start = mark + 1) {
            numbered.append(hql, start, mark + 1).append(position++);
        }
        return numbered.append(hql, start, hql.length()).toString();
    }
}
