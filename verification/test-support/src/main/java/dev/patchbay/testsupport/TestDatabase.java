package dev.patchbay.testsupport;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import java.sql.Blob;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import javax.sql.DataSource;
import org.h2.tools.Server;
import org.jspecify.annotations.Nullable;

/**
 * A fresh, empty database that is dropped on close. To run a test on every kind at hand, give it a {@link Kind}
 * parameter and {@code @MethodSource(TestDatabase.KINDS)}.
 */
public final class TestDatabase implements AutoCloseable {
    public static final String KINDS = "dev.patchbay.testsupport.TestDatabase#kinds";

    private static final String MYSQL = "MYSQL";
    private static final String MYSQL_PROPERTY = "patchbay.mysql";

    public enum Kind {
        H2(""),
        POSTGRESQL("patchbay.postgres"),
        MARIADB("patchbay.mariadb");

        private final String property;

        Kind(String property) {
            this.property = property;
        }

        private String serverUrl() {
            return this == H2 ? "jdbc:h2:mem:" : System.getProperty(property, "");
        }
    }

    static {
        H2Server.bindToLoopback();
    }

    private final Kind kind;
    private final String serverUrl;
    private final String name = "patchbay_test_" + UUID.randomUUID().toString().replace("-", "");
    private final String url;
    private final List<HikariDataSource> pools = new CopyOnWriteArrayList<>();
    private final DataSource dataSource;
    private volatile boolean down;
    private @Nullable Server h2Server;
    private boolean closed;

    private TestDatabase(Kind kind, String serverUrl, String h2Settings) {
        this.kind = kind;
        this.serverUrl = serverUrl;
        if (kind == Kind.H2) {
            url = serverUrl + name + ";DB_CLOSE_DELAY=-1" + h2Settings;
            execute("SELECT 1");
        } else {
            url = serverUrl.replaceFirst("(//[^/?]*)[^?]*", "$1/" + name);
            execute(serverUrl, "CREATE DATABASE " + name);
        }
        dataSource = newPool(config -> {});
    }

    /** H2, and each server whose JDBC URL is in {@code patchbay.postgres} or {@code patchbay.mariadb}. */
    public static List<Kind> kinds() {
        return Arrays.stream(Kind.values())
                .filter(kind -> !kind.serverUrl().isBlank())
                .toList();
    }

    /** Fails if the server cannot be reached. */
    public static TestDatabase create(Kind kind) {
        if (kind.serverUrl().isBlank()) {
            throw new IllegalStateException("Set the system property " + kind.property + " to a server's JDBC URL.");
        }
        return new TestDatabase(kind, kind.serverUrl(), "");
    }

    /** The names of {@link #kinds()}, and {@code MYSQL} if {@code patchbay.mysql} holds a JDBC URL. Only adapters run there. */
    public static List<String> products() {
        List<String> products = new ArrayList<>(kinds().stream().map(Kind::name).toList());
        if (!System.getProperty(MYSQL_PROPERTY, "").isBlank()) {
            products.add(MYSQL);
        }
        return products;
    }

    /** A database on one of {@link #products()}. MySQL is of the kind {@link Kind#MARIADB}. */
    public static TestDatabase create(String product) {
        return product.equals(MYSQL)
                ? new TestDatabase(Kind.MARIADB, System.getProperty(MYSQL_PROPERTY), "")
                : create(Kind.valueOf(product));
    }

    /** An H2 database with settings such as {@code IGNORECASE=TRUE}. */
    public static TestDatabase h2(String... settings) {
        return new TestDatabase(
                Kind.H2, Kind.H2.serverUrl(), settings.length == 0 ? "" : ";" + String.join(";", settings));
    }

    public Kind kind() {
        return kind;
    }

    /** A pool of up to eight connections. */
    public DataSource dataSource() {
        return dataSource;
    }

    /** Another pool, as a second node would have. It is closed with the database. */
    public DataSource newPool(Consumer<HikariConfig> settings) {
        HikariDataSource pool = new HikariDataSource() {
            @Override
            public Connection getConnection() throws SQLException {
                if (down) {
                    throw new SQLTransientConnectionException("The test database is down", "08001");
                }
                return super.getConnection();
            }
        };
        pool.setJdbcUrl(url);
        pool.setMaximumPoolSize(8);
        pool.setMinimumIdle(0);
        settings.accept(pool);
        pools.add(pool);
        return pool;
    }

    /** A URL, credentials included, that works in another JVM. H2 is served from this JVM, on loopback. */
    public synchronized String jdbcUrl() {
        if (kind != Kind.H2) {
            return url;
        }
        if (h2Server == null) {
            h2Server = H2Server.start();
        }
        return "jdbc:h2:tcp://127.0.0.1:" + h2Server.getPort() + "/mem:" + name;
    }

    /** Makes this object's pools refuse to hand out connections, until {@link #endOutage()}. */
    public void beginOutage() {
        down = true;
    }

    public void endOutage() {
        down = false;
    }

    /** Runs and commits one statement, outside the pools. */
    public void execute(String sql) {
        execute(url, sql);
    }

    /** The rows of a query, each with its columns joined by tabs. Binary columns are read as UTF-8. */
    public List<String> query(String sql) {
        try (Connection connection = DriverManager.getConnection(url);
                Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery(sql)) {
            List<String> lines = new ArrayList<>();
            while (rows.next()) {
                List<String> cells = new ArrayList<>();
                for (int column = 1; column <= rows.getMetaData().getColumnCount(); column++) {
                    cells.add(text(rows, column));
                }
                lines.add(String.join("\t", cells));
            }
            return lines;
        } catch (SQLException e) {
            throw new IllegalStateException(sql, e);
        }
    }

    public List<String> tables() {
        return query("SELECT table_name FROM information_schema.tables WHERE table_schema = "
                + (kind == Kind.MARIADB ? "DATABASE()" : "CURRENT_SCHEMA") + " ORDER BY table_name");
    }

    /** The name and every row of every table, as text. */
    public String dump() {
        List<String> lines = new ArrayList<>();
        for (String table : tables()) {
            lines.add(table);
            lines.addAll(query("SELECT * FROM " + table));
        }
        return String.join("\n", lines);
    }

    @Override
    public synchronized void close() {
        if (closed) {
            return;
        }
        closed = true;
        pools.forEach(HikariDataSource::close);
        if (h2Server != null) {
            h2Server.stop();
        }
        switch (kind) {
            case H2 -> execute("SHUTDOWN");
            case POSTGRESQL -> execute(serverUrl, "DROP DATABASE " + name + " WITH (FORCE)");
            case MARIADB -> execute(serverUrl, "DROP DATABASE " + name);
        }
    }

    @Override
    public String toString() {
        return kind.name();
    }

    private static String text(ResultSet row, int column) throws SQLException {
        Object cell = row.getObject(column);
        if (cell instanceof byte[] || cell instanceof Blob) {
            return new String(row.getBytes(column), UTF_8);
        }
        return String.valueOf(row.getString(column));
    }

    private static void execute(String url, String sql) {
        try (Connection connection = DriverManager.getConnection(url);
                Statement statement = connection.createStatement()) {
            statement.execute(sql);
        } catch (SQLException e) {
            throw new IllegalStateException(sql, e);
        }
    }
}
