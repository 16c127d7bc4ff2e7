package dev.patchbay.testsupport;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** Records the statements and commits that pass through a data source, on any thread. */
public final class CountingDataSource {
    private final Queue<String> statements = new ConcurrentLinkedQueue<>();
    private final AtomicInteger commits = new AtomicInteger();
    private final DataSource dataSource;

    public CountingDataSource(DataSource target) {
        dataSource = proxy(DataSource.class, (method, arguments) -> {
            Object result = method.invoke(target, arguments);
            return result instanceof Connection connection ? counted(connection) : result;
        });
    }

    /** The data source to give to the code under test. */
    public DataSource dataSource() {
        return dataSource;
    }

    /** The SQL of each execution since the last reset, in order. A JDBC batch is one execution. */
    public List<String> statements() {
        return List.copyOf(statements);
    }

    /** How many transactions that ran more than queries were committed since the last reset, auto-commits included. */
    public int commits() {
        return commits.get();
    }

    public void reset() {
        statements.clear();
        commits.set(0);
    }

    private Connection counted(Connection connection) {
        AtomicBoolean wrote = new AtomicBoolean();
        return proxy(Connection.class, (method, arguments) -> {
            Object result = method.invoke(connection, arguments);
            if (result instanceof Statement statement) {
                return counted(method.getReturnType(), statement, sqlIn(arguments, ""), wrote);
            } else if (method.getName().equals("commit") && wrote.getAndSet(false)) {
                commits.incrementAndGet();
            } else if (method.getName().equals("rollback")) {
                wrote.set(false);
            }
            return result;
        });
    }

    private Object counted(Class<?> type, Statement statement, String prepared, AtomicBoolean wrote) {
        return proxy(type, (method, arguments) -> {
            if (method.getName().startsWith("execute")) {
                String sql = sqlIn(arguments, prepared).strip();
                statements.add(sql);
                boolean writes = !sql.regionMatches(true, 0, "SELECT", 0, "SELECT".length());
                if (writes && statement.getConnection().getAutoCommit()) {
                    commits.incrementAndGet();
                } else if (writes) {
                    wrote.set(true);
                }
            }
            return method.invoke(statement, arguments);
        });
    }

    private static String sqlIn(Object @Nullable [] arguments, String otherwise) {
        return arguments != null && arguments[0] instanceof String sql ? sql : otherwise;
    }

    private interface Call {
        @Nullable
        Object handle(Method method, Object @Nullable [] arguments) throws ReflectiveOperationException, SQLException;
    }

    private static <T> T proxy(Class<T> type, Call call) {
        return type.cast(Proxy.newProxyInstance(
                CountingDataSource.class.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> {
                    try {
                        return method.getName().equals("equals")
                                ? proxy == arguments[0]
                                : call.handle(method, arguments);
                    } catch (InvocationTargetException e) {
                        throw e.getCause();
                    }
                }));
    }
}
