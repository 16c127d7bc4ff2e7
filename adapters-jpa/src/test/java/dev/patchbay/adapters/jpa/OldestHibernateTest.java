package dev.patchbay.adapters.jpa;

import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.spi.ConnectionStore;
import dev.patchbay.spi.StorageAdapter;
import dev.patchbay.spi.ValueStore;
import dev.patchbay.testkit.contract.AdapterContract;
import dev.patchbay.testsupport.TestDatabase;
import org.hibernate.Version;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** This module's pom runs its tests on the Hibernate of Spring Boot 3.5, with the classes compiled for the newest. */
@ParameterizedClass
@MethodSource("dev.patchbay.testsupport.TestDatabase#products")
class OldestHibernateTest extends AdapterContract {
    private static TestDatabase database;
    private static JpaAdapter adapter;

    @Parameter
    String product;

    private record Unclosable(ConnectionStore connections, ValueStore values) implements StorageAdapter {}

    @BeforeParameterizedClassInvocation
    static void startHibernateOnce(String product) {
        database = TestDatabase.create(product);
        adapter = JpaAdapter.create(database.dataSource());
    }

    @AfterParameterizedClassInvocation
    static void dropDatabase() {
        adapter.close();
        database.close();
    }

    @Override
    protected StorageAdapter createAdapter() {
        database.execute("DELETE FROM patchbay_connection");
        database.execute("DELETE FROM patchbay_value");
        return new Unclosable(adapter.connections(), adapter.values());
    }

    @Test
    void hibernate_inThisRun_isTheOldestSupported() {
        assertThat(Version.getVersionString()).startsWith("6.6.");
    }
}
