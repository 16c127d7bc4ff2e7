package dev.patchbay.acceptance.oauth;

import static dev.patchbay.acceptance.http.StubServer.form;
import static dev.patchbay.acceptance.support.Failures.assertCode;
import static dev.patchbay.connection.ConnectionStatus.DISABLED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_DATABASE_FAILED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_NOT_CONNECTED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_OAUTH_REFRESH_FAILED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_OAUTH_UNAVAILABLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.patchbay.ScopedConnectors;
import dev.patchbay.acceptance.support.Race;
import dev.patchbay.acceptance.support.Rig;
import dev.patchbay.action.Result;
import dev.patchbay.crypto.Secret;
import dev.patchbay.event.ConnectorEvent;
import dev.patchbay.http.WebResponse;
import dev.patchbay.oauth.OAuthTokens;
import dev.patchbay.spi.Observation;
import dev.patchbay.spi.Observer;
import dev.patchbay.spi.Operation;
import dev.patchbay.testkit.BreakableAdapter;
import dev.patchbay.testkit.Gate;
import dev.patchbay.testkit.IssuedTokens;
import dev.patchbay.testkit.TestClock;
import dev.patchbay.testsupport.TestDatabase;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Refreshes that meet each other, a hang, an outage or a change of the connection. */
class RefreshRaceTest extends OAuthFixture {
    private static final Duration SHORT_TIMEOUT = Duration.ofMillis(500);

    @ParameterizedTest
    @MethodSource(Rig.ALL)
    void refresh_threadsOnTwoNodes_shareOneRefreshEachRound(Rig store) throws Exception {
        rig = store;
        start(rig.oauth());
        List<ScopedConnectors> nodes = List.of(acme, rig.acme(crm));
        importGrant();
        provider().faults().latency(Duration.ofMillis(20));

        for (int round = 1; round <= 5; round++) {
            rig.clock.advance(PAST_EXPIRY);
            List<Result<Secret>> tokens =
                    Race.of(32, thread -> nodes.get(thread % 2).accessToken(crm));

            assertThat(tokens.stream().map(Result::value).distinct())
                    .singleElement()
                    .matches(provider()::accepts);
            assertThat(provider().refreshCount()).isEqualTo(round);
        }
        assertThat(rig.events(ConnectorEvent.OAuthRefreshed.class)).hasSize(5);
    }

    @Test
    void refresh_nodeHasAnOldCopyCached_readsAgainAndSpendsNothing() {
        start(rig.oauth());
        ScopedConnectors other = node(rig.builder().cacheStaleness(Duration.ofDays(1)));
        importGrant();
        other.accessToken(crm);
        rig.clock.advance(PAST_EXPIRY);

        Secret refreshed = acme.accessToken(crm);

        assertThat(other.accessToken(crm)).isEqualTo(refreshed);
        assertThat(provider().refreshCount()).isEqualTo(1);
    }

    @Test
    void refresh_providerHangs_requestEndsAtItsDeadlineAndFreesTheLease() {
        start(connector(stubOAuth()), rig.builder().tokenTimeout(SHORT_TIMEOUT));
        importExpiredGrant();
        stub.hangNext();

        assertThat(assertCode(CONNECTOR_OAUTH_UNAVAILABLE, () -> acme.accessToken(crm)))
                .hasMessageContaining("deadline");

        // This node would watch a lease that was left behind for longer than the test waits.
        ScopedConnectors patient = node(rig.builder().tokenTimeout(Duration.ofHours(1)));
        stub.on("/token", TOKENS);
        rig.clock.advance(Duration.ofSeconds(10));
        await().atMost(PATIENCE).until(() -> patient.accessToken(crm).reveal().equals("stub-access"));
    }

    @Test
    void refresh_hookHangsAndAnswersLate_callerIsFreedAndTheTokensAreKept() {
        CompletableFuture<OAuthTokens> late = new CompletableFuture<>();
        start(
                connector(stubOAuth().onRefresh(request -> late.join())),
                rig.builder().tokenTimeout(SHORT_TIMEOUT));
        importExpiredGrant();

        assertCode(CONNECTOR_OAUTH_UNAVAILABLE, () -> acme.accessToken(crm));
        late.complete(OAuthTokens.of(Secret.of("late-access"), Secret.of("late-refresh"), null));

        await().atMost(PATIENCE)
                .untilAsserted(
                        () -> assertThat(acme.exportTokens(crm).refreshToken()).contains(Secret.of("late-refresh")));
    }

    @Test
    void refresh_otherNodesClockIsADayAhead_itDoesNotBreakTheLease() throws Exception {
        start(rig.oauth());
        provider().tokens().lifetime(Duration.ofDays(3));
        IssuedTokens issued = importGrant();
        CountDownLatch looks = new CountDownLatch(4);
        Observer counter = new Observer() {
            @Override
            public Observation start(Operation operation) {
                if (operation.name().equals("adapter.value.get")) {
                    looks.countDown();
                }
                return Observation.NONE;
            }
        };
        ScopedConnectors ahead = node(rig.builder()
                .observer(counter)
                .clock(TestClock.at(rig.clock.instant().plus(Duration.ofDays(1)))));
        Gate reply = provider().faults().holdNextReply();
        Future<Result<Secret>> holder = inBackground(() -> acme.refresh(crm, issued.accessToken()));
        reply.awaitArrival();

        Future<Result<Secret>> waiter = inBackground(() -> ahead.refresh(crm, issued.accessToken()));
        assertThat(looks.await(PATIENCE.toSeconds(), TimeUnit.SECONDS))
                .as("it keeps watching the lease")
                .isTrue();
        reply.release();

        assertThat(outcome(waiter).value()).isEqualTo(outcome(holder).value());
        assertThat(provider().refreshCount()).isEqualTo(1);
    }

    @ParameterizedTest
    @MethodSource(TestDatabase.KINDS)
    void refresh_databaseLostBetweenReplyAndWrite_tokensAreUnusedUntilSavedFromMemory(TestDatabase.Kind kind)
            throws Exception {
        rig = Rig.on(kind);
        start(rig.oauth());
        IssuedTokens issued = importExpiredGrant();
        Gate reply = provider().faults().holdNextReply();
        Future<Result<Secret>> caller = inBackground(() -> acme.accessToken(crm));
        reply.awaitArrival();

        rig.database().beginOutage();
        reply.release();
        Result<Secret> during = outcome(caller);
        rig.database().endOutage();

        assertCode(CONNECTOR_DATABASE_FAILED, during::value);
        await().atMost(PATIENCE)
                .until(() -> !acme.exportTokens(crm).accessToken().equals(issued.accessToken()));
        assertWorks(acme);
        assertThat(provider().refreshCount()).isEqualTo(1);
        rig.clock.advance(PAST_EXPIRY);
        assertWorks(acme);
    }

    @Test
    void refresh_outageOfAnHour_otherNodeWaitsForTheTokensInMemory() throws Exception {
        BreakableAdapter cut = BreakableAdapter.around(rig.adapter());
        BreakableAdapter back = BreakableAdapter.around(rig.adapter());
        start(connector(rig.oauth()), through(cut));
        provider().tokens().lifetime(Duration.ofMinutes(90));
        ScopedConnectors other = node(through(back));
        importExpiredGrant();
        Gate reply = provider().faults().holdNextReply();
        var unused = inBackground(() -> acme.accessToken(crm));
        reply.awaitArrival();
        cut.outage(true);
        reply.release();
        await().atMost(PATIENCE).until(() -> cut.refusedCalls() > 0);
        rig.clock.advance(Duration.ofHours(1));

        Future<Result<Secret>> waiter = inBackground(() -> other.accessToken(crm));
        int seen = cut.refusedCalls();
        await().atMost(PATIENCE).until(() -> cut.refusedCalls() > seen + 2);
        cut.outage(false);

        assertThat(provider().accepts(outcome(waiter).value())).isTrue();
        assertThat(provider().refreshCount()).isEqualTo(1);
    }

    @Test
    void refresh_writeCommittedButItsAnswerLost_callerGetsTheStoredToken() {
        BreakableAdapter adapter = BreakableAdapter.around(rig.adapter());
        start(connector(rig.oauth()), through(adapter));
        importExpiredGrant();
        adapter.loseNextUpdateAnswer();

        assertWorks(acme);

        assertThat(provider().refreshCount()).isEqualTo(1);
        assertThat(rig.events(ConnectorEvent.OAuthRefreshed.class)).hasSize(1);
    }

    /** Three connections share the one wait for the extra try. The clock stands still, so no backoff ends. */
    @Test
    void refresh_replyLostAtOnceAfterAnOutageOrAtAGateway_oldTokenIsTriedAgainUnasked() {
        start(rig.oauth());
        provider().tokens().gracePeriod(Duration.ofSeconds(30));
        ScopedConnectors afterOutage = acme.account("afterOutage");
        List<ScopedConnectors> accounts = List.of(acme, afterOutage, acme.account("behindGateway"));
        accounts.forEach(this::importGrant);
        rig.clock.advance(PAST_EXPIRY);
        provider().faults().replyNext(WebResponse.of(503));
        assertCode(CONNECTOR_OAUTH_UNAVAILABLE, () -> afterOutage.accessToken(crm));
        rig.clock.advance(Duration.ofMinutes(1));
        provider().faults().dropNextReply().dropNextReply().replaceNextReply(WebResponse.of(504));

        accounts.forEach(account -> assertCode(CONNECTOR_OAUTH_UNAVAILABLE, () -> account.accessToken(crm)));

        await().atMost(PATIENCE)
                .until(() -> rig.events(ConnectorEvent.OAuthRefreshed.class).size() == 3);
        accounts.forEach(this::assertWorks);
        assertThat(provider().refreshCount()).isEqualTo(1 + 3 + 3);
    }

    @Test
    void refresh_replyLostWithoutGrace_isNotResentAndEndsInReauthorization() {
        start(rig.oauth());
        importExpiredGrant();
        provider().faults().dropNextReply();

        assertCode(CONNECTOR_OAUTH_UNAVAILABLE, () -> acme.accessToken(crm));
        assertCode(CONNECTOR_OAUTH_REFRESH_FAILED, () -> acme.accessToken(crm));

        assertThat(provider().refreshCount()).isEqualTo(2);
        assertThat(statusChanges()).containsExactly("ACTIVE>NEEDS_REAUTHORIZATION");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void refresh_reconnectDuringRefresh_lateSuccessOrFailureChangesNothing(boolean oldGrantDead) throws Exception {
        start(rig.oauth());
        importExpiredGrant();
        if (oldGrantDead) {
            provider().revokeAllGrants();
        }
        Gate reply = provider().faults().holdNextReply();
        Future<Result<Secret>> caller = inBackground(() -> acme.accessToken(crm));
        reply.awaitArrival();

        authorize();
        Secret reconnected = acme.exportTokens(crm).accessToken();
        reply.release();

        assertThat(outcome(caller).value()).isEqualTo(reconnected);
        assertThat(acme.exportTokens(crm).accessToken()).isEqualTo(reconnected);
        assertThat(connection().lastError()).isEmpty();
        assertThat(statusChanges()).isEmpty();
    }

    @Test
    void refresh_disconnectDuringRefresh_connectionStaysGoneAndLateTokensAreRevoked() throws Exception {
        start(rig.oauth().revocationUrl(provider().revocationUrl()));
        importExpiredGrant();
        Gate reply = provider().faults().holdNextReply();
        Future<Result<Secret>> caller = inBackground(() -> acme.accessToken(crm));
        reply.awaitArrival();

        acme.disconnect(crm);
        reply.release();

        assertCode(CONNECTOR_NOT_CONNECTED, outcome(caller)::value);
        assertThat(acme.get(crm)).isEmpty();
        assertThat(provider().requests(provider().revocationUrl()).stream()
                        .map(request -> form(request).get("token"))
                        .distinct())
                .hasSize(2);
    }

    @Test
    void refresh_updateAndToggleDuringRefresh_bothChangesAndTheTokensAreKept() throws Exception {
        start(rig.oauth());
        importExpiredGrant();
        Gate reply = provider().faults().holdNextReply();
        Future<Result<Secret>> caller = inBackground(() -> acme.accessToken(crm));
        reply.awaitArrival();

        acme.update(crm, new Crm("us"));
        acme.toggle(crm, false);
        reply.release();
        Secret refreshed = outcome(caller).value();

        assertThat(connection().config().region()).isEqualTo("us");
        assertThat(connection().status()).isEqualTo(DISABLED);
        assertThat(acme.exportTokens(crm).accessToken()).isEqualTo(refreshed);
    }
}
