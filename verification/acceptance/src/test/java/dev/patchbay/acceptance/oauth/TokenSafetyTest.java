package dev.patchbay.acceptance.oauth;

import static dev.patchbay.acceptance.http.StubServer.form;
import static dev.patchbay.acceptance.http.StubServer.json;
import static dev.patchbay.acceptance.support.Failures.assertCode;
import static dev.patchbay.connection.ConnectionStatus.ACTIVE;
import static dev.patchbay.error.ErrorCode.CONNECTOR_BUILD_INVALID;
import static dev.patchbay.error.ErrorCode.CONNECTOR_CONFIG_INVALID;
import static dev.patchbay.error.ErrorCode.CONNECTOR_DECRYPT_FAILED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_HOST_NOT_ALLOWED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_OAUTH_DENIED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_OAUTH_MISCONFIGURED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_OAUTH_PARSE_TOKEN_FAILED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_OAUTH_TOKEN_FAILED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.OAuth2;
import dev.patchbay.acceptance.http.StubServer;
import dev.patchbay.acceptance.http.Transcript;
import dev.patchbay.acceptance.support.Rig;
import dev.patchbay.crypto.Keyring;
import dev.patchbay.crypto.Secret;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.error.Violation;
import dev.patchbay.http.WebRequest;
import dev.patchbay.oauth.OAuthTokens;
import dev.patchbay.oauth.TokenRequestFormat;
import dev.patchbay.testsupport.TestDatabase;
import java.time.Instant;
import java.util.TimeZone;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.json.JsonMapper;

/** Where secrets go, and how they are kept. */
class TokenSafetyTest extends OAuthFixture {
    @ParameterizedTest
    @ValueSource(strings = {"other.example/", "other.example#", "other.example?", "a@other", "a.b", "a b", "a:1", "-"})
    void authorize_subdomainThatLeavesItsPlace_isRefused(String region) {
        start(connector(OAuth2.authorizationCode("https://{region}.crm.example/authorize", stub.url())
                .client("id", Secret.of("secret"))));

        assertThat(assertCode(CONNECTOR_CONFIG_INVALID, () -> acme.authorize(crm, new Crm(region), "/"))
                        .violations())
                .extracting(Violation::path)
                .containsExactly("region");
    }

    @Test
    void build_valueChoosesTheHostWithoutAPattern_doesNotBuild() {
        OAuth2.Builder byTenant =
                OAuth2.authorizationCode(stub.url(), "https://{region}/token").client("id", Secret.of("secret"));
        OAuth2.Builder byCallback = OAuth2.authorizationCode(stub.url(), "{server}/token")
                .publicClient("id")
                .keepFromCallback("server");

        assertCode(CONNECTOR_BUILD_INVALID, () -> connector(byTenant).build());
        assertCode(CONNECTOR_BUILD_INVALID, () -> connector(byCallback).build());
    }

    @Test
    void callback_namesTheTokenHost_isHeldToItsPattern() {
        start(connector(OAuth2.authorizationCode(stub.url(), "{server}/token")
                        .client("id", Secret.of("secret"))
                        .keepFromCallback("server"))
                .urlPart("server", Pattern.quote(stub.url())));
        stub.on("/token", TOKENS);

        assertReturned(finishAtStub("code=c&server=" + provider().url()), CONNECTOR_CONFIG_INVALID);
        assertReturned(finishAtStub("error=access_denied"), CONNECTOR_OAUTH_DENIED);
        assertReturned(finishAtStub("code=c&server=" + stub.url()));
        rig.clock.advance(PAST_EXPIRY);
        acme.accessToken(crm);

        assertThat(provider().requests()).isEmpty();
        assertThat(stub.targets()).containsExactly("/token", "/token");
    }

    @ParameterizedTest
    @ValueSource(ints = {302, 307})
    void refresh_tokenEndpointRedirects_isNotFollowed(int status) {
        start(rig.oauth());
        importExpiredGrant();
        provider().faults().replyNext(StubServer.redirect(status, stub.url()));

        assertCode(CONNECTOR_OAUTH_PARSE_TOKEN_FAILED, () -> acme.accessToken(crm));

        assertThat(stub.requests()).isEmpty();
    }

    @Test
    void connect_tokenUrlOnALocalHostThatIsNotAllowed_isNeverCalled() {
        start(connector(
                OAuth2.clientCredentials("https://localhost:" + stub.port()).client("id", Secret.of("secret"))));

        assertCode(CONNECTOR_HOST_NOT_ALLOWED, () -> acme.connect(crm, EU));
    }

    @ParameterizedTest
    @ValueSource(strings = {"bearer", "bot", "BearerToken"})
    void send_anyTokenType_isSentAsBearer(String type) {
        start(connector(rig.oauth()).api(stub.url()));
        provider().tokens().extra("token_type", type);
        authorize();

        acme.http(crm).get("/me").send();

        assertThat(stub.last().header("Authorization"))
                .contains("Bearer " + acme.accessToken(crm).reveal());
    }

    @ParameterizedTest
    @MethodSource(TestDatabase.KINDS)
    void importTokens_hugeTokensAndAnotherTimeZone_comeBackExactly(TestDatabase.Kind kind) {
        rig = Rig.on(kind);
        start(connector(stubOAuth()));
        OAuthTokens tokens = OAuthTokens.of(
                Secret.of("a".repeat(100_000)), Secret.of("r".repeat(100_000)), Instant.parse("2099-03-29T02:30:00Z"));
        TimeZone zone = TimeZone.getDefault();
        try {
            TimeZone.setDefault(TimeZone.getTimeZone("Pacific/Kiritimati"));
            acme.importTokens(crm, EU, tokens);
        } finally {
            TimeZone.setDefault(zone);
        }

        assertThat(acme.exportTokens(crm))
                .returns(tokens.accessToken(), OAuthTokens::accessToken)
                .returns(tokens.refreshToken(), OAuthTokens::refreshToken)
                .returns(tokens.expiresAt(), OAuthTokens::expiresAt);
    }

    @Test
    void accessToken_newKey_isAnOperatorFaultUntilTheOldOneIsReadToo() {
        start(rig.oauth());
        importExpiredGrant();
        Keyring next = Keyring.fromSecret("another-secret-of-at-least-32-characters");

        assertCode(CONNECTOR_DECRYPT_FAILED, () -> node(rig.builder(next)).accessToken(crm));

        assertThat(connection().status()).isEqualTo(ACTIVE);
        assertWorks(node(rig.builder(next.alsoReading(Keyring.fromSecret(Rig.SECRET)))));
        assertWorks(node(rig.builder(next)));
    }

    @Test
    void authorize_databaseDumped_holdsNoTokenExtraStateOrVerifier() {
        rig = Rig.on(TestDatabase.Kind.H2);
        start(rig.oauth());
        provider().tokens().extra("id_token", "private-extra");
        WebRequest callback = consent();
        String during = rig.database().dump();

        assertReturned(manager.handle(callback));

        OAuthTokens tokens = acme.exportTokens(crm);
        assertThat(tokens.extras().path("id_token").asString()).isEqualTo("private-extra");
        assertThat(during + rig.database().dump())
                .contains("acme")
                .doesNotContain(
                        tokens.accessToken().reveal(),
                        tokens.refreshToken().orElseThrow().reveal(),
                        "private-extra",
                        callback.query("state").orElseThrow(),
                        form(provider().requests(provider().tokenUrl()).get(0)).get("code_verifier"));
    }

    @Test
    void refresh_providerEchoesSecrets_noneReachesAnErrorEventLogOrSpan() {
        try (Transcript transcript = new Transcript()) {
            start(
                    connector(stubOAuth().tokenRequestFormat(TokenRequestFormat.QUERY)),
                    rig.builder().observer(transcript));
            stub.next(
                    json(400, "{'error':'invalid_grant','error_description':'no stub-code for stub-secret'}"),
                    TOKENS,
                    json(
                            400,
                            "{'error':'invalid_request','error_description':'no stub-refresh, stub-access or stub-new','access_token':'stub-new','trace':'stub-body'}"));
            assertReturned(finishAtStub("code=stub-code"), CONNECTOR_OAUTH_TOKEN_FAILED);
            assertReturned(finishAtStub("code=stub-code"));
            String shown = acme.credential(crm) + " " + acme.exportTokens(crm) + acme.accessToken(crm);
            rig.clock.advance(PAST_EXPIRY);

            ConnectorException error = assertCode(CONNECTOR_OAUTH_MISCONFIGURED, () -> acme.accessToken(crm));

            assertThat(transcript.text()).contains("invalid_request");
            assertThat(shown + error + rig.events + connection().lastError() + transcript.text())
                    .doesNotContain("stub-code", "stub-secret", "stub-refresh", "stub-access", "stub-new", "stub-body");
        }
    }

    @Test
    void credential_extras_neverShowTheRefreshToken() {
        start(connector(stubOAuth().tokensNestedIn("user")));
        stub.next(json(200, "{'user':{'id':'u1','access_token':'stub-access','refresh_token':'stub-refresh'}}"));
        assertReturned(finishAtStub("code=c"));

        assertThat(acme.credential(crm).extras().toString()).contains("u1").doesNotContain("stub-refresh");
    }

    @Test
    void credential_writtenAsJson_showsNothingOfTheConnection() {
        start(rig.oauth());
        importGrant();

        assertThat(JsonMapper.shared().writeValueAsString(acme.credential(crm))).isEqualTo("{}");
    }
}
