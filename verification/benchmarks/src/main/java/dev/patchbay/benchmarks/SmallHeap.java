package dev.patchbay.benchmarks;

import dev.patchbay.ConnectorManager;
import dev.patchbay.Maintenance;
import dev.patchbay.adapters.jdbc.JdbcAdapter;
import dev.patchbay.connection.Connection;
import dev.patchbay.connection.ConnectionFilter;
import dev.patchbay.connection.Page;
import dev.patchbay.crypto.Keyring;
import java.util.Locale;

/** Lists every connection and re-encrypts them, in a JVM whose heap the caller limits. Arguments: JDBC URL, most rows to re-encrypt. */
public final class SmallHeap {
    private static final int PAGE = 1000;

    private SmallHeap() {}

    public static void main(String[] args) {
        Keyring rotated =
                Keyring.fromSecret("the-next-secret-of-32-characters-too").alsoReading(Fixtures.KEYRING);
        try (ConnectorManager manager = Fixtures.manager(
                        JdbcAdapter.create(ScaleBenchmark.pool(args[0])), ScaleBenchmark.SHOP, rotated)
                .build()) {
            long start = System.nanoTime();
            long listed = 0;
            String cursor = null;
            do {
                Page<Connection<?>> page = manager.connections(ConnectionFilter.all(), cursor, PAGE);
                listed += page.items().size();
                cursor = page.next();
            } while (cursor != null);
            long listedAt = System.nanoTime();
            long rewritten = 0;
            do {
                Maintenance.Progress step = manager.maintenance().reencrypt(cursor, PAGE);
                rewritten += step.rewritten();
                cursor = step.next();
            } while (cursor != null && rewritten < Long.parseLong(args[1]));
            System.out.printf(
                    Locale.ROOT,
                    "heap of %d MB: listed %,d connections in %.0f s, re-encrypted %,d in %.0f s%n",
                    Runtime.getRuntime().maxMemory() >> 20,
                    listed,
                    (listedAt - start) / 1e9,
                    rewritten,
                    (System.nanoTime() - listedAt) / 1e9);
        }
    }
}
