package dev.patchbay.acceptance.oauth;

import static dev.patchbay.acceptance.http.StubServer.json;
import static dev.patchbay.acceptance.support.Failures.assertCode;
import static dev.patchbay.error.ErrorCode.CONNECTOR_OAUTH_REFRESH_FAILED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.connection.Connection;
import dev.patchbay.connection.ConnectionStatus;
import dev.patchbay.event.ConnectorEvent;
import dev.patchbay.oauth.OAuthTokens;
import dev.patchbay.testkit.IssuedTokens;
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

    private OAuthTokens expired(boolean expiryKnown) {
        IssuedTokens issued = provider().issueTokens();
        rig.clock.advance(PAST_EXPIRY);
        return OAuthTokens.of(issued.accessToken(), issued.refreshToken(), expiryKnown ? issued.expiresAt() : null);
    }
}
