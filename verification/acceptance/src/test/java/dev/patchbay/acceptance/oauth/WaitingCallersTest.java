package dev.patchbay.acceptance.oauth;

import static dev.patchbay.acceptance.support.Failures.assertCode;
import static dev.patchbay.error.ErrorCode.CONNECTOR_INTERRUPTED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_OAUTH_UNAVAILABLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.patchbay.ScopedConnectors;
import dev.patchbay.action.Result;
import dev.patchbay.crypto.Secret;
import dev.patchbay.event.ConnectorEvent;
import dev.patchbay.testkit.Gate;
import dev.patchbay.testkit.IssuedTokens;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What a slow refresh means for those who wait for it, and for those who do not. */
class WaitingCallersTest extends OAuthFixture {
    @Test
    void accessToken_callerInterrupted_refreshStillCommits() {
        start(rig.oauth());
        importExpiredGrant();
        Gate reply = provider().faults().holdNextReply();
        Future<Result<Secret>> caller = inBackground(() -> acme.accessToken(crm));
        reply.awaitArrival();

        caller.cancel(true);
        await().atMost(PATIENCE)
                .until(() -> !rig.events(ConnectorEvent.ErrorOccurred.class).isEmpty());
        reply.release();

        assertThat(rig.events(ConnectorEvent.ErrorOccurred.class).get(0).error().code())
                .isEqualTo(CONNECTOR_INTERRUPTED);
        assertCommittedUnasked();
    }

    @Test
    void send_deadlinePassesDuringRefresh_callerLeavesAndRefreshStillCommits() {
        start(connector(rig.oauth()).api(provider().apiUrl()), rig.builder().tokenTimeout(Duration.ofMinutes(2)));
        importExpiredGrant();
        Gate reply = provider().faults().holdNextReply();

        assertCode(
                CONNECTOR_OAUTH_UNAVAILABLE,
                () -> acme.http(crm)
                        .post("/notes")
                        .timeout(Duration.ofMillis(100))
                        .send());
        reply.release();

        assertCommittedUnasked();
        assertThat(provider().requests(provider().apiUrl())).isEmpty();
    }

    @Test
    void close_refreshUnderWay_waitsForItsWrite() throws Exception {
        start(rig.oauth());
        importExpiredGrant();
        Gate reply = provider().faults().holdNextReply();
        var unused = inBackground(() -> acme.accessToken(crm));
        reply.awaitArrival();

        Future<Result<Boolean>> closing = closeInBackground();
        reply.release();
        outcome(closing);

        assertWorks(rig.acme(crm));
        assertThat(provider().refreshCount()).isEqualTo(1);
    }

    @Test
    void accessToken_manyTenantsHang_anotherRefreshesMeanwhile() throws Exception {
        start(connector(rig.oauth()), rig.builder().tokenTimeout(Duration.ofMinutes(2)));
        List<ScopedConnectors> slow = IntStream.range(0, 30)
                .mapToObj(i -> manager.scope("organization", "slow-" + i))
                .toList();
        slow.forEach(this::importGrant);
        importExpiredGrant();
        List<Gate> gates = slow.stream()
                .map(tenant -> provider().faults().holdNextRequest())
                .toList();
        List<Future<Result<Secret>>> stuck = slow.stream()
                .map(tenant -> inBackground(() -> tenant.accessToken(crm)))
                .toList();
        gates.forEach(Gate::awaitArrival);

        assertWorks(acme);

        assertThat(stuck).noneMatch(Future::isDone);
        gates.forEach(Gate::release);
        for (Future<Result<Secret>> caller : stuck) {
            assertThat(provider().accepts(outcome(caller).value())).isTrue();
        }
    }

    @Test
    void send_earlyRefreshIsSlow_goesOnWithTheValidToken() {
        start(rig.oauth());
        IssuedTokens issued = importGrant();
        rig.clock.advance(NEAR_EXPIRY);

        try (Gate unused = provider().faults().holdNextRequest()) {
            acme.http(crm).get("/me").timeout(Duration.ofSeconds(4)).send();
        }

        assertThat(provider().requests(provider().apiUrl()).get(0).header("Authorization"))
                .contains("Bearer " + issued.accessToken().reveal());
    }

    @Test
    void accessToken_tokenExpiresDuringASlowEarlyRefresh_waitsForTheNewOne() throws Exception {
        start(rig.oauth());
        importGrant();
        rig.clock.advance(NEAR_EXPIRY);
        // Longer than a caller with a valid token waits.
        provider().faults().latency(Duration.ofMillis(3300));
        Future<Result<Secret>> caller = inBackground(() -> acme.accessToken(crm));
        await().atMost(PATIENCE).until(() -> provider().refreshCount() == 1);

        rig.clock.advance(Duration.ofMinutes(1));

        assertThat(outcome(caller).error()).isEmpty();
        assertWorks(acme);
    }

    @Test
    void listener_asksForATokenOnRefresh_getsTheNewOne() {
        start(rig.oauth());
        importExpiredGrant();
        List<Secret> heard = new CopyOnWriteArrayList<>();
        manager.listen(ConnectorEvent.OAuthRefreshed.class, event -> heard.add(acme.accessToken(crm)));

        Secret token = acme.accessToken(crm);

        assertThat(heard).containsExactly(token);
    }

    private void assertCommittedUnasked() {
        await().atMost(PATIENCE)
                .until(() -> !rig.events(ConnectorEvent.OAuthRefreshed.class).isEmpty());
        assertWorks(acme);
        assertThat(provider().refreshCount()).isEqualTo(1);
    }
}
