package dev.patchbay.acceptance.http;

import static dev.patchbay.acceptance.support.Failures.assertCode;
import static dev.patchbay.error.ErrorCode.CONNECTOR_HOST_NOT_ALLOWED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_HTTP_FAILED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.Api;
import dev.patchbay.Auth;
import dev.patchbay.Connector;
import dev.patchbay.ConnectorManager;
import dev.patchbay.acceptance.support.Rig;
import dev.patchbay.crypto.Keyring;
import dev.patchbay.http.ApiClient;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Who gets the credential, and which hosts are called at all. Every target is one of the test's own servers. */
class HostsTest extends HttpFixture {
    @Test
    void send_redirectToAnotherOrigin_carriesNoCredentialOrHeader() {
        api.next(StubServer.redirect(302, "moved"), StubServer.redirect(307, stranger.url() + "/file"));

        client(rules().header("X-Version", "2"))
                .get("/a")
                .header("X-Private", "a")
                .send();

        assertThat(api.last().url()).isEqualTo("/v1/moved");
        assertThat(api.last().header("Authorization")).contains("Bearer " + KEY);
        assertThat(stranger.last().headers()).doesNotContainKeys("Authorization", "X-Version", "X-Private");
    }

    @Test
    void send_keyInTheQuery_staysOnTheApiHost() {
        api.next(StubServer.redirect(302, stranger.url() + "/file"));

        client(
                        Connector.builder("service", Service.class)
                                .auth(Auth.apiKeyQuery("key", Service::key))
                                .api(api.url()),
                        rig.builder())
                .get("/a")
                .send();

        assertThat(stranger.targets()).containsExactly("/file");
    }

    @Test
    void send_wholeUrl_getsTheCredentialOnlyIfItsOriginIsDeclared() {
        client().get(stranger.url()).send();
        client(rules().alsoAt(stranger.url())).get(stranger.url()).send();

        assertThat(stranger.requests())
                .extracting(request -> request.header("Authorization").isPresent())
                .containsExactly(false, true);
    }

    @Test
    void redirect_ofAWrite_keepsItsBodyOnTheApiAndIsOtherwiseAFailure() {
        ApiClient http = client();
        api.next(
                StubServer.redirect(308, "/v2/a"),
                StubServer.redirect(307, stranger.url()),
                StubServer.redirect(302, "/login"));

        assertThat(assertFails(CONNECTOR_HTTP_FAILED, http.post("/a").form("n", 1))
                        .status())
                .isEqualTo(307);
        assertThat(body(api.last())).isEqualTo("n=1");
        assertThat(assertFails(CONNECTOR_HTTP_FAILED, http.post("/a")).status()).isEqualTo(302);
        assertThat(stranger.requests()).isEmpty();
    }

    @Test
    void redirect_loop_endsAfterFive() {
        api.on("/v1/a", StubServer.redirect(302, "/v1/a"));

        assertFails(CONNECTOR_HTTP_FAILED, client().get("/a"));
        assertThat(api.requests()).hasSize(6);
    }

    @ParameterizedTest
    @CsvSource({"https://127.0.0.1, loopback", "https://localhost, loopback", "http://127.0.0.1, HTTPS"})
    void send_ownServerWhileNoHostIsAllowed_isRefused(String origin, String reason) {
        ConnectorManager.Builder strict = ConnectorManager.builder()
                .adapter(rig.adapter())
                .keyring(Keyring.fromSecret(Rig.SECRET))
                .scope("organization");

        ApiClient http = client(connector(Api.builder(origin + ":" + api.port())), strict);

        assertThat(assertCode(CONNECTOR_HOST_NOT_ALLOWED, http.get("/")::send))
                .hasMessageContainingAll(reason, "allowHosts");
        assertThat(api.requests()).isEmpty();
    }

    @Test
    void redirect_toALocalNameThatIsNotAllowed_isRefused() {
        api.next(StubServer.redirect(302, "https://localhost:" + stranger.port()));

        assertCode(CONNECTOR_HOST_NOT_ALLOWED, client().get("/")::send);
    }
}
