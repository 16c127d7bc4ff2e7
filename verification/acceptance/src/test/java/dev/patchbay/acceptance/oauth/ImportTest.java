package dev.patchbay.acceptance.oauth;

import static dev.patchbay.acceptance.http.StubServer.json;
import static dev.patchbay.acceptance.support.Failures.assertCode;
import static dev.patchbay.error.ErrorCode.CONNECTOR_ACCOUNT_CHANGE_REFUSED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_HTTP_FAILED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_NOT_CONNECTED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_OAUTH_REFRESH_FAILED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.ScopedConnectors;
import dev.patchbay.action.Result;
import dev.patchbay.connection.Connection;
import dev.patchbay.connection.ConnectionStatus;
import dev.patchbay.crypto.Secret;
import dev.patchbay.event.ConnectorEvent;
import dev.patchbay.oauth.OAuthTokens;
import dev.patchbay.testkit.Gate;
import dev.patchbay.testkit.IssuedTokens;
import java.time.Instant;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Importing tokens for a connector whose providerAccount hook needs one that works. */
class ImportTest extends OAuthFixture {
    private final AtomicInteger status = new AtomicInteger(200);

    @BeforeEach
    void startWithHook() {
        provider().api().route("GET", "/me", (request, caller) -> json(status.get(), "{'id':'account-1'}"));
        start(connector(rig.oauth())
                .api(provider().apiUrl())
                .providerAccount(ctx ->
                        ctx.http().get("/me").send(JsonNode.class).path("id").asString()));
    }

    @Test
    void importTokens_liveToken_spendsNothing() {
        importGrant();

        assertThat(connection().providerAccountId()).contains("account-1");
        assertThat(provider().refreshCount()).isZero();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void importTokens_expiredToken_refreshesAndFindsTheAccount(boolean expiryKnown) {
        assertThat(acme.importTokens(crm, EU, expired(expiryKnown)).providerAccountId())
                .contains("account-1");

        assertWorks(acme);
        assertThat(provider().refreshCount()).isEqualTo(1);
        assertThat(rig.events(ConnectorEvent.Connected.class)).hasSize(1);
    }

    @Test
    void importTokens_deadGrant_storesNothing() {
        OAuthTokens tokens = expired(true);
        provider().revokeAllGrants();

        assertCode(CONNECTOR_OAUTH_REFRESH_FAILED, () -> acme.importTokens(crm, EU, tokens));

        assertThat(acme.get(crm)).isEmpty();
    }

    @Test
    void importTokens_hookFailsAfterTheRefresh_keepsTheNewTokensAndSaysWhatIsMissing() {
        status.set(404);

        Connection<Crm> imported = acme.importTokens(crm, EU, expired(true));

        assertThat(imported.status()).isEqualTo(ConnectionStatus.MISCONFIGURED);
        assertThat(imported.lastError().orElseThrow().message()).contains("Call test");
        status.set(200);
        acme.test(crm);
        assertThat(connection().providerAccountId()).contains("account-1");
        assertThat(connection().status()).isEqualTo(ConnectionStatus.ACTIVE);
        assertThat(provider().refreshCount()).isEqualTo(1);
    }

    @Test
    void importTokens_expiredWithoutARefreshToken_needsReauthorization() {
        OAuthTokens tokens = expired(true);

        Connection<Crm> imported = acme.importTokens(
                crm,
                EU,
                OAuthTokens.of(tokens.accessToken(), null, tokens.expiresAt().orElseThrow()));

        assertThat(imported.status()).isEqualTo(ConnectionStatus.NEEDS_REAUTHORIZATION);
        assertCode(CONNECTOR_OAUTH_REFRESH_FAILED, () -> acme.accessToken(crm));
        authorize();
        assertThat(connection().status()).isEqualTo(ConnectionStatus.ACTIVE);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void reimportTokens_overADeadConnection_keepsItsIdAndMendsIt(boolean stale) {
        String id = acme.reimportTokens(crm, EU, OAuthTokens.of(Secret.of("old"), null, Instant.EPOCH))
                .id();

        Connection<Crm> mended = acme.reimportTokens(crm, new Crm("us"), stale ? expired(true) : live());

        assertThat(mended.id()).isEqualTo(id);
        assertThat(mended.config()).isEqualTo(new Crm("us"));
        assertThat(mended.providerAccountId()).contains("account-1");
        assertThat(statusChanges()).containsExactly("NEEDS_REAUTHORIZATION>ACTIVE");
        assertWorks(acme);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void reimportTokens_anotherAccount_isReportedOrRefused(boolean stale) {
        importGrant();
        provider().api().route("GET", "/me", (request, caller) -> json(200, "{'id':'account-2'}"));
        OAuthTokens other = stale ? expired(true) : live();
        OAuthTokens before = acme.exportTokens(crm);

        ScopedConnectors strict = node(rig.builder().refuseAccountChange(key -> true));
        assertCode(
                stale ? CONNECTOR_HTTP_FAILED : CONNECTOR_ACCOUNT_CHANGE_REFUSED,
                () -> strict.reimportTokens(crm, EU, other));
        assertThat(acme.exportTokens(crm).accessToken()).isEqualTo(before.accessToken());

        assertThat(acme.reimportTokens(crm, EU, other).providerAccountId()).contains("account-2");
        assertThat(rig.events(ConnectorEvent.AccountChanged.class)).hasSize(1);
    }

    @Test
    void disconnectWithoutRevoking_alsoDuringARefresh_leavesTheGrantAlive() throws Exception {
        start(rig.oauth().revocationUrl(provider().revocationUrl()));
        importExpiredGrant();
        Gate reply = provider().faults().holdNextReply();
        Future<Result<Secret>> caller = inBackground(() -> acme.accessToken(crm));
        reply.awaitArrival();

        acme.disconnectWithoutRevoking(crm);
        reply.release();

        assertCode(CONNECTOR_NOT_CONNECTED, outcome(caller)::value);
        assertThat(acme.get(crm)).isEmpty();
        assertThat(provider().liveGrants()).isEqualTo(1);
        assertThat(rig.events(ConnectorEvent.Disconnected.class)).hasSize(1);
    }

    private OAuthTokens live() {
        IssuedTokens issued = provider().issueTokens();
        return OAuthTokens.of(issued.accessToken(), issued.refreshToken(), issued.expiresAt());
    }

    private OAuthTokens expired(boolean expiryKnown) {
        IssuedTokens issued = provider().issueTokens();
        rig.clock.advance(PAST_EXPIRY);
        return OAuthTokens.of(issued.accessToken(), issued.refreshToken(), expiryKnown ? issued.expiresAt() : null);
    }
}
