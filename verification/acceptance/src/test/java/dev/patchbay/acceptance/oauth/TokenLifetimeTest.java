package dev.patchbay.acceptance.oauth;

import static dev.patchbay.acceptance.http.StubServer.json;
import static dev.patchbay.acceptance.support.Failures.assertCode;
import static dev.patchbay.connection.ConnectionStatus.ACTIVE;
import static dev.patchbay.connection.ConnectionStatus.MISCONFIGURED;
import static dev.patchbay.connection.ConnectionStatus.NEEDS_REAUTHORIZATION;
import static dev.patchbay.error.ErrorCode.CONNECTOR_DISABLED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_HTTP_FAILED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_OAUTH_MISCONFIGURED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_OAUTH_REFRESH_FAILED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_OAUTH_UNAVAILABLE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.Action;
import dev.patchbay.Api;
import dev.patchbay.OAuth2;
import dev.patchbay.ScopedConnectors;
import dev.patchbay.acceptance.support.Race;
import dev.patchbay.connection.ConnectionFilter;
import dev.patchbay.connection.ConnectionKey;
import dev.patchbay.connection.ConnectionUnusableException;
import dev.patchbay.connection.LastError;
import dev.patchbay.crypto.Secret;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.error.ErrorCode;
import dev.patchbay.http.ApiClient;
import dev.patchbay.http.WebResponse;
import dev.patchbay.oauth.OAuthTokens;
import dev.patchbay.spi.ConnectionStore;
import dev.patchbay.spi.StoredConnection;
import dev.patchbay.testkit.IssuedTokens;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** When a token is replaced, and what a failure to do so means. */
class TokenLifetimeTest extends OAuthFixture {
    private static final Duration PAST_BACKOFF = Duration.ofMinutes(6);

    @Test
    void refresh_replyHasOnlyAnAccessToken_keepsTheRest() {
        start(rig.oauth().scopes("read"));
        provider().tokens().rotate(false).extra("site", "one").extra("plan", "free");
        authorize();
        OAuthTokens before = acme.exportTokens(crm);
        provider().tokens().omit("scope", "site", "expires_in").extra("plan", "paid");
        rig.clock.advance(PAST_EXPIRY);

        assertWorks(acme);

        OAuthTokens after = acme.exportTokens(crm);
        assertThat(after.refreshToken()).isPresent().isEqualTo(before.refreshToken());
        assertThat(after.scopes()).contains(Set.of("read"));
        assertThat(after.expiresAt()).isEmpty();
        assertThat(after.extras().path("site").asString()).isEqualTo("one");
        assertThat(after.extras().path("plan").asString()).isEqualTo("paid");
    }

    @Test
    void refresh_outage_usesTheValidTokenBacksOffAndRecovers() {
        start(rig.oauth());
        IssuedTokens issued = importGrant();
        provider().faults().outage(true);
        rig.clock.advance(NEAR_EXPIRY);

        for (int call = 0; call < 5; call++) {
            assertThat(acme.accessToken(crm)).isEqualTo(issued.accessToken());
        }
        assertThat(provider().refreshCount()).isEqualTo(1);
        rig.clock.advance(PAST_BACKOFF);
        assertCode(CONNECTOR_OAUTH_UNAVAILABLE, () -> acme.accessToken(crm));
        ConnectorException elsewhere =
                assertCode(CONNECTOR_OAUTH_UNAVAILABLE, () -> rig.acme(crm).accessToken(crm));

        assertThat(elsewhere.retryAfter()).isPresent();
        assertThat(provider().refreshCount()).isEqualTo(2);
        assertThat(connection().lastError().map(LastError::code)).contains(CONNECTOR_OAUTH_UNAVAILABLE);
        provider().faults().outage(false);
        rig.clock.advance(PAST_BACKOFF);
        assertWorks(acme);
        assertThat(connection().lastError()).isEmpty();
        assertThat(statusChanges()).isEmpty();
    }

    @Test
    void refresh_tokenEndpointSaysRetryAfter_isLeftAloneThatLong() {
        start(rig.oauth());
        importExpiredGrant();
        provider().faults().replyNext(WebResponse.of(429).withHeader("Retry-After", "600"));

        assertCode(CONNECTOR_OAUTH_UNAVAILABLE, () -> acme.accessToken(crm));
        rig.clock.advance(Duration.ofSeconds(599));

        assertThat(assertCode(CONNECTOR_OAUTH_UNAVAILABLE, () -> acme.accessToken(crm))
                        .retryAfter())
                .contains(Duration.ofSeconds(1));
        rig.clock.advance(Duration.ofSeconds(1));
        assertWorks(acme);
    }

    @Test
    void refresh_clientSecretExpired_isMisconfiguredOnceAndRecoversByItself() {
        start(rig.oauth());
        importExpiredGrant();
        provider().faults().rejectClient(true);

        for (int attempt = 0; attempt < 3; attempt++) {
            assertCode(CONNECTOR_OAUTH_MISCONFIGURED, () -> acme.accessToken(crm));
            rig.clock.advance(PAST_BACKOFF);
        }
        assertThat(connection().status()).isEqualTo(MISCONFIGURED);
        assertThat(connection().lastError().orElseThrow().message()).contains("invalid_client");
        provider().faults().rejectClient(false);

        assertWorks(acme);
        assertThat(statusChanges()).containsExactly("ACTIVE>MISCONFIGURED", "MISCONFIGURED>ACTIVE");
    }

    @Test
    void refresh_deadGrant_stopsRefreshingWithOneEventUntilReauthorized() throws Exception {
        start(rig.oauth());
        List<ScopedConnectors> nodes = List.of(acme, rig.acme(crm));
        importExpiredGrant();
        provider().revokeAllGrants();

        Race.of(8, thread -> nodes.get(thread % 2).accessToken(crm))
                .forEach(result -> assertCode(CONNECTOR_OAUTH_REFRESH_FAILED, result::value));
        rig.clock.advance(Duration.ofDays(1));
        assertCode(CONNECTOR_OAUTH_REFRESH_FAILED, () -> acme.accessToken(crm));

        assertThat(provider().refreshCount()).isEqualTo(1);
        assertThat(acme.list(ConnectionFilter.all().status(NEEDS_REAUTHORIZATION)))
                .hasSize(1);
        acme.toggle(crm, false);
        acme.toggle(crm, true);
        authorize();
        assertWorks(acme);
        assertThat(statusChanges())
                .containsExactly(
                        "ACTIVE>NEEDS_REAUTHORIZATION",
                        "NEEDS_REAUTHORIZATION>DISABLED",
                        "DISABLED>NEEDS_REAUTHORIZATION",
                        "NEEDS_REAUTHORIZATION>ACTIVE");
    }

    @Test
    void refresh_outageOnADefaultConfig_usesTheValidTokenAndBacksOff() {
        Action<Crm, Void, String> token = Action.builder("token", Crm.class, Void.class, String.class)
                .handler((ctx, none) -> ctx.credential().accessToken().reveal())
                .build();
        start(connector(clientCredentials()).defaultConfig(EU).action(token));
        String first = manager.call(crm, token, null);
        provider().faults().outage(true);
        rig.clock.advance(NEAR_EXPIRY);

        assertThat(List.of(manager.call(crm, token, null), manager.call(crm, token, null)))
                .containsOnly(first);

        assertThat(provider().requests(provider().tokenUrl())).hasSize(2);
        rig.clock.advance(PAST_BACKOFF);
        assertCode(CONNECTOR_OAUTH_UNAVAILABLE, () -> manager.call(crm, token, null));
        provider().faults().outage(false);
        rig.clock.advance(PAST_BACKOFF);
        assertThat(provider().accepts(Secret.of(manager.call(crm, token, null))))
                .isTrue();
    }

    @Test
    void accessToken_noStatedExpiry_refreshesWhenTheApiRejectsTheToken() {
        start(rig.oauth());
        provider().tokens().omit("expires_in");
        authorize();
        rig.clock.advance(PAST_EXPIRY);

        assertThat(provider().accepts(acme.accessToken(crm))).isFalse();
        assertThat(acme.http(crm).get("/me").send().status()).isEqualTo(200);
        assertThat(provider().refreshCount()).isEqualTo(1);
    }

    @Test
    void accessToken_assumedLifetime_refreshesAfterIt() {
        start(rig.oauth().assumedLifetime(Duration.ofHours(1)));
        provider().tokens().omit("expires_in");
        authorize();
        rig.clock.advance(PAST_EXPIRY);

        assertWorks(acme);
    }

    @ParameterizedTest
    @CsvSource({"20, 14, 0", "20, 15, 1", "3600, 3539, 0", "3600, 3540, 1"})
    void accessToken_nearExpiry_marginIsAMinuteOrAQuarterOfTheLifetime(int lifetime, int age, int refreshes) {
        start(rig.oauth());
        provider().tokens().lifetime(Duration.ofSeconds(lifetime));
        authorize();
        rig.clock.advance(Duration.ofSeconds(age));

        assertWorks(acme);
        assertWorks(acme);

        assertThat(provider().refreshCount()).isEqualTo(refreshes);
    }

    @ParameterizedTest
    @ValueSource(ints = {200, 403, 404})
    void send_configuredSignal_refreshesOnceAndResendsOnce(int status) {
        start(connector(rig.oauth())
                .api(Api.builder(stub.url())
                        .tokenRejectedWhen(reply -> reply.text().contains("expired"))
                        .build()));
        importGrant();
        stub.next(json(status, "{'error':'expired'}"));

        acme.http(crm).post("/notes").json(Map.of("text", "hi")).send();

        assertThat(stub.requests()).hasSize(2).allMatch(request -> request.body().length > 0);
        assertThat(stub.last().header("Authorization"))
                .contains("Bearer " + acme.accessToken(crm).reveal());
        assertThat(provider().refreshCount()).isEqualTo(1);
    }

    @Test
    void send_rejectedAgain_failsAfterOneRefresh() {
        start(connector(rig.oauth()).api(stub.url()));
        importGrant();
        stub.on("/me", WebResponse.of(401));

        assertCode(CONNECTOR_HTTP_FAILED, () -> acme.http(crm).get("/me").send());

        assertThat(stub.requests()).hasSize(2);
        assertThat(provider().refreshCount()).isEqualTo(1);
        assertThat(connection().status()).isEqualTo(ACTIVE);
    }

    @Test
    void send_refreshElsewhereKilledTheToken_usesTheStoredOne() {
        start(rig.oauth());
        provider().tokens().refreshKillsAccessToken(true);
        IssuedTokens issued = importGrant();
        ApiClient api = acme.http(crm);
        Secret newer = rig.acme(crm).refresh(crm, issued.accessToken());

        api.get("/me").send();

        assertThat(provider().requests(provider().apiUrl())).hasSize(2);
        assertThat(acme.refresh(crm, issued.accessToken())).isEqualTo(newer);
        assertThat(provider().refreshCount()).isEqualTo(1);
    }

    @Test
    void send_tokenExpiresBetweenAttempts_eachAttemptFetchesItAnew() {
        start(connector(rig.oauth()).api(stub.url()));
        importGrant();
        stub.nextScript(exchange -> rig.clock.advance(PAST_EXPIRY));

        acme.http(crm).get("/me").send();

        assertThat(stub.requests().stream()
                        .map(request -> request.header("Authorization"))
                        .distinct())
                .hasSize(2);
    }

    @Test
    void refreshIdle_withKeepAlive_refreshesOnlyIdleEnabledConnections() {
        start(rig.oauth().keepAlive(Duration.ofDays(30)));
        importGrant();
        importGrant(acme.account("off"));
        acme.account("off").toggle(crm, false);
        rig.clock.advance(Duration.ofDays(20));
        importGrant(acme.account("recent"));
        rig.clock.advance(Duration.ofDays(10));

        assertThat(manager.maintenance().refreshIdle()).isEqualTo(1);
        assertThat(manager.maintenance().refreshIdle()).isZero();
        assertThat(provider().accepts(acme.exportTokens(crm).accessToken())).isTrue();
    }

    @Test
    void accessToken_expiredWithoutRefreshToken_needsReauthorization() {
        start(rig.oauth());
        provider().tokens().omit("refresh_token");
        authorize();
        rig.clock.advance(NEAR_EXPIRY);
        assertWorks(acme);
        rig.clock.advance(PAST_EXPIRY);

        assertCode(CONNECTOR_OAUTH_REFRESH_FAILED, () -> acme.accessToken(crm));

        assertThat(connection().status()).isEqualTo(NEEDS_REAUTHORIZATION);
        assertThat(provider().refreshCount()).isZero();
    }

    @Test
    void accessToken_clientCredentialsExpired_askOnceForANewToken() throws Exception {
        start(clientCredentials());
        acme.connect(crm, EU);
        rig.clock.advance(PAST_EXPIRY);

        assertThat(Race.of(8, thread -> acme.accessToken(crm)))
                .allMatch(token -> provider().accepts(token.value()));

        assertThat(provider().requests(provider().tokenUrl())).hasSize(2);
    }

    private OAuth2.Builder clientCredentials() {
        return OAuth2.clientCredentials(provider().tokenUrl())
                .client(provider().clientId(), provider().clientSecret());
    }

    @Test
    void send_lastingTokenRejectedOnce_healsWhenItWorksAgain() {
        start(connector(stubOAuth()).api(stub.url()));
        acme.importTokens(crm, EU, OAuthTokens.of(Secret.of("lasting"), null, null));
        stub.next(WebResponse.of(401), WebResponse.of(401));

        for (int rejection = 1; rejection <= 2; rejection++) {
            assertCode(
                    CONNECTOR_OAUTH_REFRESH_FAILED,
                    () -> acme.http(crm).get("/me").send());
            assertCode(
                    CONNECTOR_OAUTH_REFRESH_FAILED,
                    () -> acme.http(crm).get("/me").send());
            assertThat(stub.requests()).as("none while it backs off").hasSize(rejection);
            rig.clock.advance(Duration.ofMinutes(5));
        }
        acme.http(crm).get("/me").send();

        assertThat(connection().lastError()).isEmpty();
        assertThat(statusChanges()).containsExactly("ACTIVE>NEEDS_REAUTHORIZATION", "NEEDS_REAUTHORIZATION>ACTIVE");
    }

    @Test
    void send_deadGrantOrSwitchedOff_failureNamesTheConnection() {
        start(rig.oauth());
        ScopedConnectors second = acme.account("second");
        importGrant(second);
        ConnectionKey key = second.get(crm).orElseThrow().key();
        provider().revokeAllGrants();

        List<ConnectorException> failures = new ArrayList<>();
        failures.add(assertCode(
                CONNECTOR_OAUTH_REFRESH_FAILED,
                () -> second.http(crm).get("/me").send()));
        failures.add(assertCode(CONNECTOR_OAUTH_REFRESH_FAILED, () -> second.accessToken(crm)));
        second.toggle(crm, false);
        failures.add(assertCode(CONNECTOR_DISABLED, () -> second.accessToken(crm)));

        assertThat(failures)
                .extracting(failure -> ((ConnectionUnusableException) failure).connection())
                .containsOnly(key);
    }

    @Test
    void list_errorCodeOfALaterRelease_isReadWithItsMessage() {
        start(rig.oauth());
        importExpiredGrant();
        provider().revokeAllGrants();
        assertCode(CONNECTOR_OAUTH_REFRESH_FAILED, () -> acme.accessToken(crm));
        ConnectionStore store = rig.adapter().connections();
        StoredConnection row = store.find(connection().key()).orElseThrow();
        String data = row.data().replace("CONNECTOR_OAUTH_REFRESH_FAILED", "CONNECTOR_OF_THE_FUTURE");
        store.update(
                new StoredConnection(
                        row.id(),
                        row.key(),
                        row.version() + 1,
                        row.status(),
                        null,
                        null,
                        data,
                        row.createdAt(),
                        row.updatedAt()),
                row.version());

        LastError error = acme.list().get(0).lastError().orElseThrow();

        assertThat(error.code()).isEqualTo(ErrorCode.CONNECTOR_REQUEST_FAILED);
        assertThat(error.message()).contains("invalid_grant");
    }
}
