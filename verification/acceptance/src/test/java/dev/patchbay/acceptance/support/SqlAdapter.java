package dev.patchbay.acceptance.support;

import dev.patchbay.adapters.jdbc.JdbcAdapter;
import dev.patchbay.adapters.jpa.JpaAdapter;
import dev.patchbay.spi.StorageAdapter;
import javax.sql.DataSource;

/** The two adapters that share the SQL tables. */
public enum SqlAdapter {
    JDBC,
    JPA;

    public StorageAdapter create(DataSource dataSource) {
        return this == JDBC ? JdbcAdapter.create(dataSource) : JpaAdapter.create(dataSource);
    }

    public StorageAdapter withoutMigrating(DataSource dataSource) {
        return this == JDBC ? JdbcAdapter.withoutMigrating(dataSource) : JpaAdapter.withoutMigrating(dataSource);
    }

    public SqlAdapter other() {
        return this == JDBC ? JPA : JDBC;
    }
}
