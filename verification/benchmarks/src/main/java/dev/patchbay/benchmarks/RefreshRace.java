package dev.patchbay.benchmarks;

import dev.patchbay.Connector;
import dev.patchbay.ConnectorManager;
import dev.patchbay.adapters.jdbc.JdbcAdapter;
import dev.patchbay.crypto.Secret;
import dev.patchbay.oauth.OAuthTokens;
import dev.patchbay.testkit.FakeProvider;
import dev.patchbay.testkit.IssuedTokens;
import dev.patchbay.testsupport.TestDatabase;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;

/** 32 threads meet one expired token, at a provider that takes 50 ms and revokes a grant whose refresh token is reused. */
final class RefreshRace {
    private static final int THREADS = 32;

    private interface Store {
        void save(String tenant, IssuedTokens tokens, Instant expiresAt);
    }

    private RefreshRace() {}

    static void run(int rounds) throws InterruptedException {
        try (TestDatabase database = Fixtures.database();
                FakeProvider provider = FakeProvider.start()) {
            provider.faults().latency(Duration.ofMillis(50));
            Connector<Fixtures.Crm> crm = Fixtures.crm(provider.tokenUrl());
            try (ConnectorManager manager = Fixtures.manager(JdbcAdapter.create(database.dataSource()), crm)
                    .build()) {
                race(
                        "Patchbay",
                        rounds,
                        provider,
                        (tenant, tokens, expiresAt) -> manager.scope("organization", tenant)
                                .importTokens(
                                        crm,
                                        new Fixtures.Crm("eu"),
                                        OAuthTokens.of(tokens.accessToken(), tokens.refreshToken(), expiresAt)),
                        tenant -> manager.scope("organization", tenant).accessToken(crm));
            }
            SpringClients spring = new SpringClients(provider.tokenUrl(), database.dataSource());
            race(
                    "Spring Security",
                    rounds,
                    provider,
                    (tenant, tokens, expiresAt) -> spring.save(
                            tenant,
                            tokens.accessToken().reveal(),
                            tokens.refreshToken().reveal(),
                            expiresAt),
                    tenant -> Secret.of(spring.accessToken(tenant)));
        }
    }

    private static void race(
            String name, int rounds, FakeProvider provider, Store store, Function<String, Secret> accessToken)
            throws InterruptedException {
        int refreshesBefore = provider.refreshCount();
        AtomicInteger failed = new AtomicInteger();
        int survived = 0;
        ExecutorService threads = Executors.newFixedThreadPool(THREADS);
        for (int round = 0; round < rounds; round++) {
            String tenant = Fixtures.tenant(round);
            int grantsBefore = provider.liveGrants();
            store.save(tenant, provider.issueTokens(), Instant.now().minusSeconds(60));
            CyclicBarrier start = new CyclicBarrier(THREADS);
            Callable<Object> caller = () -> {
                start.await();
                try {
                    return accessToken.apply(tenant);
                } catch (RuntimeException e) {
                    return failed.incrementAndGet();
                }
            };
            threads.invokeAll(Collections.nCopies(THREADS, caller));
            survived += provider.liveGrants() - grantsBefore;
        }
        threads.shutdown();
        System.out.printf(
                Locale.ROOT,
                "refresh race, %s: %.1f refreshes a round, %.0f%% of callers failed, the grant survived %d of %d rounds%n",
                name,
                (provider.refreshCount() - refreshesBefore) / (double) rounds,
                100.0 * failed.get() / (rounds * THREADS),
                survived,
                rounds);
    }
}
