package dev.patchbay.acceptance.oauth;

import static dev.patchbay.acceptance.support.Failures.assertCode;
import static dev.patchbay.error.ErrorCode.CONNECTOR_MANAGER_CLOSED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_OAUTH_UNAVAILABLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.patchbay.Connector;
import dev.patchbay.ScopedConnectors;
import dev.patchbay.action.Result;
import dev.patchbay.crypto.Secret;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.event.ConnectorEvent;
import dev.patchbay.oauth.OAuthTokens;
import dev.patchbay.testkit.Gate;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Many tokens that expire together. A caller may fail, but no grant may be lost. */
class RefreshBurstTest extends OAuthFixture {
    @Test
    void accessToken_moreThanTheLimitAtOnce_restWaitUnspentAndAllSucceed() throws Exception {
        start(connector(rig.oauth()), rig.builder().maxConcurrentRefreshes(4));
        List<ScopedConnectors> tenants = expired(40, number -> manager.scope("organization", "t" + number));
        List<Gate> gates = hold(4);

        List<Future<Result<Secret>>> callers = askAll(tenants);
        gates.forEach(Gate::awaitArrival);
        tenants.forEach(this::leaveImpatiently);

        assertThat(provider().refreshCount()).isEqualTo(4);
        gates.forEach(Gate::release);
        for (Future<Result<Secret>> caller : callers) {
            assertThat(provider().accepts(outcome(caller).value())).isTrue();
        }
        assertThat(provider().refreshCount()).isEqualTo(40);
    }

    @Test
    void accessToken_waitsTooLongForItsTurn_failsRetryablyAndHasSpentNothing() throws Exception {
        start(connector(rig.oauth()), rig.builder().maxConcurrentRefreshes(1).tokenTimeout(Duration.ofSeconds(1)));
        ScopedConnectors second =
                expired(2, number -> acme.account("a" + number)).get(1);
        // A listener runs on the first refresh's thread, and so keeps the only place taken.
        CountDownLatch stored = new CountDownLatch(1);
        manager.listen(ConnectorEvent.OAuthRefreshed.class, event -> awaitQuietly(stored));
        var unused = inBackground(() -> acme.account("a0").accessToken(crm));
        await().atMost(PATIENCE)
                .until(() -> !rig.events(ConnectorEvent.OAuthRefreshed.class).isEmpty());

        ConnectorException refused = assertCode(CONNECTOR_OAUTH_UNAVAILABLE, () -> second.accessToken(crm));

        assertThat(refused).hasMessageContaining("not sent").matches(error -> refused.retryable());
        assertThat(refused.retryAfter()).isPresent();
        assertThat(provider().refreshCount()).isEqualTo(1);
        assertThat(second.get(crm).orElseThrow().lastError()).isEmpty();
        stored.countDown();
    }

    @Test
    void accessToken_oneTenantOrConnectorHangs_othersStillRefresh() {
        start(connector(rig.oauth()), rig.builder().maxConcurrentRefreshes(4));
        Connector<Crm> other =
                Connector.builder("other", Crm.class).auth(stubOAuth().build()).build();
        manager.register(other);
        OAuthTokens stale = OAuthTokens.of(Secret.of("old"), Secret.of("old-refresh"), rig.clock.instant());
        for (int number = 0; number < 4; number++) {
            ScopedConnectors tenant = manager.scope("organization", "t" + number);
            tenant.importTokens(other, EU, stale);
            stub.hangNext();
            var unused = inBackground(() -> tenant.accessToken(other));
        }
        importGrant();
        List<ScopedConnectors> greedy =
                expired(8, number -> manager.scope("organization", "greedy").account("a" + number));
        List<Gate> gates = hold(2);
        askAll(greedy);
        gates.forEach(Gate::awaitArrival);
        await().atMost(PATIENCE).until(() -> stub.requests().size() == 4);
        greedy.forEach(this::leaveImpatiently);

        assertWorks(acme);

        assertThat(provider().refreshCount()).isEqualTo(3);
    }

    @Test
    void refresh_replyComesAfterTheDeadline_isStoredAllTheSame() {
        start(connector(rig.oauth()), rig.builder().tokenTimeout(Duration.ofSeconds(3)));
        importExpiredGrant();
        Gate reply = provider().faults().holdNextReply();
        assertCode(CONNECTOR_OAUTH_UNAVAILABLE, () -> acme.accessToken(crm));
        // Sending the token again now would make the provider revoke the grant.
        assertCode(CONNECTOR_OAUTH_UNAVAILABLE, () -> rig.acme(crm).accessToken(crm));

        reply.release();

        await().atMost(PATIENCE)
                .until(() -> !rig.events(ConnectorEvent.OAuthRefreshed.class).isEmpty());
        assertWorks(acme);
        assertThat(provider().refreshCount()).isEqualTo(1);
    }

    @Test
    void close_refreshesStillWait_refusesThemUnspent() throws Exception {
        start(connector(rig.oauth()), rig.builder().maxConcurrentRefreshes(1));
        List<ScopedConnectors> accounts = expired(2, number -> acme.account("a" + number));
        Gate first = hold(1).get(0);
        askAll(accounts.subList(0, 1));
        first.awaitArrival();
        leaveImpatiently(accounts.get(1));
        Future<Result<Secret>> waiter = askAll(accounts.subList(1, 2)).get(0);

        Future<Result<Boolean>> closing = closeInBackground();

        assertCode(CONNECTOR_MANAGER_CLOSED, outcome(waiter)::value);
        first.release();
        outcome(closing);
        assertThat(provider().refreshCount()).isEqualTo(1);
        ScopedConnectors restarted = rig.acme(crm);
        assertWorks(restarted.account("a0"));
        assertWorks(restarted.account("a1"));
    }

    private List<ScopedConnectors> expired(int count, IntFunction<ScopedConnectors> scope) {
        List<ScopedConnectors> all = IntStream.range(0, count).mapToObj(scope).toList();
        all.forEach(this::importGrant);
        rig.clock.advance(PAST_EXPIRY);
        return all;
    }

    private List<Gate> hold(int replies) {
        return Stream.generate(() -> provider().faults().holdNextReply())
                .limit(replies)
                .toList();
    }

    private List<Future<Result<Secret>>> askAll(List<ScopedConnectors> all) {
        return all.stream()
                .map(each -> inBackground(() -> each.accessToken(crm)))
                .toList();
    }

    /** Returns once the connection's refresh is known to be waiting or under way. */
    private void leaveImpatiently(ScopedConnectors tenant) {
        assertCode(
                CONNECTOR_OAUTH_UNAVAILABLE,
                () -> tenant.http(crm)
                        .get(provider().apiUrl())
                        .timeout(Duration.ofMillis(5))
                        .send());
    }

    private static void awaitQuietly(CountDownLatch latch) {
        try {
            latch.await(PATIENCE.toSeconds(), TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
