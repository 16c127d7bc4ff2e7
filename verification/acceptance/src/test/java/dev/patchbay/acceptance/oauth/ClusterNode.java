package dev.patchbay.acceptance.oauth;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.zaxxer.hikari.HikariDataSource;
import dev.patchbay.Connector;
import dev.patchbay.ConnectorManager;
import dev.patchbay.OAuth2;
import dev.patchbay.ScopedConnectors;
import dev.patchbay.acceptance.support.Race;
import dev.patchbay.acceptance.support.Rig;
import dev.patchbay.adapters.jdbc.JdbcAdapter;
import dev.patchbay.crypto.Keyring;
import dev.patchbay.crypto.Secret;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.testkit.TestClock;
import dev.patchbay.testsupport.ChildJvm;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Collectors;

/**
 * A manager in a JVM of its own. Arguments: a JDBC URL, the fake provider's URL and the token timeout. Each line of
 * input is a time and a tenant, for whom 16 threads then ask at once; it answers with what they got.
 */
final class ClusterNode {
    private static final int THREADS = 16;

    private ClusterNode() {}

    static ChildJvm start(Rig rig, Duration tokenTimeout) {
        return ChildJvm.start(
                ClusterNode.class, rig.database().jdbcUrl(), rig.provider().url(), tokenTimeout.toString());
    }

    public static void main(String[] arguments) throws IOException {
        HikariDataSource pool = new HikariDataSource();
        pool.setJdbcUrl(arguments[0]);
        pool.setMaximumPoolSize(4);
        TestClock clock = TestClock.at(Instant.EPOCH);
        ConnectorManager manager = ConnectorManager.builder()
                .adapter(JdbcAdapter.create(pool))
                .keyring(Keyring.fromSecret(Rig.SECRET))
                .clock(clock)
                .tokenTimeout(Duration.parse(arguments[2]))
                .allowHosts("127.0.0.1")
                .scope("organization")
                .connector(Connector.builder("crm", OAuthFixture.Crm.class)
                        .auth(OAuth2.authorizationCode(arguments[1] + "/authorize", arguments[1] + "/token")
                                .client("client-id", Secret.of("client-secret"))
                                .build())
                        .api(arguments[1] + "/api")
                        .build())
                .build();
        ExecutorService rounds = Executors.newCachedThreadPool();
        System.out.println("ready");
        new BufferedReader(new InputStreamReader(System.in, UTF_8))
                .lines()
                .map(line -> line.split(" ", 2))
                .forEach(order -> {
                    clock.set(Instant.parse(order[0]));
                    rounds.execute(() -> System.out.println("got " + round(manager.scope("organization", order[1]))));
                });
    }

    /** The distinct tokens and failures. Some of the threads come by way of an API call. */
    private static String round(ScopedConnectors tenant) {
        try {
            return Race.of(THREADS, thread -> {
                        if (thread % 8 == 0) {
                            tenant.http("crm").get("/me").send();
                        }
                        return tenant.accessToken("crm").reveal();
                    })
                    .stream()
                    .map(result ->
                            result.error().map(ConnectorException::toString).orElseGet(result::value))
                    .distinct()
                    .collect(Collectors.joining(", "));
        } catch (Exception e) {
            return e.toString();
        }
    }
}
