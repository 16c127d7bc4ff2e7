package dev.patchbay.acceptance.oauth;

import static dev.patchbay.acceptance.http.StubServer.form;
import static dev.patchbay.acceptance.http.StubServer.json;
import static dev.patchbay.acceptance.support.Failures.assertCode;
import static dev.patchbay.error.ErrorCode.CONNECTOR_OAUTH_MISCONFIGURED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_OAUTH_NOT_CONFIGURED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_OAUTH_STATE_INVALID;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.OAuth2;
import dev.patchbay.ScopedConnectors;
import dev.patchbay.acceptance.support.Race;
import dev.patchbay.action.Result;
import dev.patchbay.connection.Connection;
import dev.patchbay.error.ErrorCode;
import dev.patchbay.event.ConnectorEvent;
import dev.patchbay.oauth.DeviceAuthorization;
import dev.patchbay.schema.Json;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The device flow's waiting and its failures, against a scripted server. */
class DeviceFlowTest extends OAuthFixture {
    private static final Duration INTERVAL = Duration.ofSeconds(5);

    private DeviceAuthorization started;

    @BeforeEach
    void begin() {
        start(connector(OAuth2.deviceCode(stub.url() + "/device", stub.url() + "/token")
                .publicClient("app")
                .scopes("read")));
        stub.on(
                "/device",
                json(
                        200,
                        "{'device_code':'device-secret','user_code':'ABCD-1234','verification_url':'" + stub.url()
                                + "/enter','expires_in':'900'}"));
        started = acme.authorizeDevice(crm, EU);
    }

    @Test
    void pollDevice_manyCallersOnTwoNodes_askOncePerIntervalAndAllGetTheConnection() throws Exception {
        List<ScopedConnectors> nodes = List.of(acme, rig.acme(crm));
        stub.next(json(428, "{'error':'authorization_pending'}"), TOKENS);
        assertThat(started.userCode()).isEqualTo("ABCD-1234");
        assertThat(acme.pollDevice(crm, started.id())).isEmpty();

        for (int round = 0; round < 2; round++) {
            rig.clock.advance(INTERVAL);
            assertThat(Race.of(8, caller -> nodes.get(caller % 2).pollDevice(crm, started.id())))
                    .allMatch(Result::succeeded);
        }

        assertThat(nodes).allMatch(node -> node.pollDevice(crm, started.id()).isPresent());
        assertThat(stub.targets()).containsExactly("/device", "/token", "/token");
        assertThat(form(stub.last())).containsEntry("device_code", "device-secret");
        assertThat(rig.events(ConnectorEvent.OAuthCompleted.class)).hasSize(1);
        assertThat(rig.events(ConnectorEvent.OAuthFailed.class)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"200, slow_down", "503, down"})
    void pollDevice_slowDownOrOutage_waitsFiveSecondsLongerAndGoesOn(int status, String error) {
        stub.next(json(status, "{'error':'" + error + "'}"), TOKENS);

        assertThat(List.of(pollLater(), pollLater(), pollLater()))
                .map(Optional::isPresent)
                .containsExactly(false, false, true);
    }

    @ParameterizedTest
    @CsvSource({
        "access_denied, CONNECTOR_OAUTH_DENIED",
        "expired_token, CONNECTOR_OAUTH_STATE_INVALID",
        "invalid_grant, CONNECTOR_OAUTH_TOKEN_FAILED"
    })
    void pollDevice_refused_endsTheFlow(String error, ErrorCode code) {
        stub.next(json(400, "{'error':'" + error + "'}"));

        assertCode(code, this::pollLater);

        assertCode(CONNECTOR_OAUTH_STATE_INVALID, this::pollLater);
        assertThat(rig.events(ConnectorEvent.OAuthFailed.class)).hasSize(1);
        assertThat(acme.get(crm)).isEmpty();
    }

    @Test
    void pollDevice_otherTenantOrAccountOrTooLate_asksNothing() {
        rig.clock.advance(INTERVAL);
        assertCode(
                CONNECTOR_OAUTH_STATE_INVALID,
                () -> manager.scope("organization", "globex").pollDevice(crm, started.id()));
        assertCode(CONNECTOR_OAUTH_STATE_INVALID, () -> acme.account("other").pollDevice(crm, started.id()));
        rig.clock.set(started.expiresAt());
        assertCode(CONNECTOR_OAUTH_STATE_INVALID, this::pollLater);

        assertThat(stub.targets()).containsExactly("/device");
    }

    @Test
    void authorizeDevice_existingConnection_isRenewed() {
        importGrant();
        String id = connection().id();
        started = acme.authorizeDevice("crm", Json.object());
        stub.next(TOKENS);

        assertThat(pollLater().orElseThrow().id()).isEqualTo(id);
        assertThat(acme.accessToken(crm).reveal()).isEqualTo("stub-access");
    }

    @Test
    void authorizeDevice_addressThatIsNoWebPage_isRefused() {
        stub.on("/device", json(200, "{'device_code':'d','user_code':'u','verification_uri':'javascript:void(0)'}"));

        assertCode(CONNECTOR_OAUTH_MISCONFIGURED, () -> acme.authorizeDevice(crm, EU));
    }

    @Test
    void authorize_deviceFlowOnly_namesTheRightCall() {
        assertThat(assertCode(CONNECTOR_OAUTH_NOT_CONFIGURED, () -> acme.authorize(crm, EU, "/")))
                .hasMessageContaining("authorizeDevice");
    }

    private Optional<Connection<Crm>> pollLater() {
        rig.clock.advance(INTERVAL);
        return acme.pollDevice(crm, started.id());
    }
}
