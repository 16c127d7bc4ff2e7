package dev.patchbay.acceptance.oauth;

import static dev.patchbay.acceptance.http.StubServer.form;
import static dev.patchbay.acceptance.http.StubServer.json;
import static dev.patchbay.acceptance.support.Failures.assertCode;
import static dev.patchbay.error.ErrorCode.CONNECTOR_BUILD_INVALID;
import static dev.patchbay.error.ErrorCode.CONNECTOR_OAUTH_MISCONFIGURED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_OAUTH_REFRESH_FAILED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.OAuth2;
import dev.patchbay.ScopedConnectors;
import dev.patchbay.acceptance.support.Keys;
import dev.patchbay.acceptance.support.Rig;
import dev.patchbay.connection.Revocation;
import dev.patchbay.crypto.Keyring;
import dev.patchbay.crypto.Secret;
import dev.patchbay.http.WebRequest;
import dev.patchbay.http.WebResponse;
import dev.patchbay.oauth.OAuthTokens;
import dev.patchbay.schema.Json;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** What exactly is sent to a provider, as a scripted server sees it. */
class OAuthMessagesTest extends OAuthFixture {
    @Test
    void authorize_urlThatHasParametersAlready_sendsEachOnce() {
        start(connector(OAuth2.authorizationCode(stub.url() + "/authorize?response_type=code&p=b2c", stub.url())
                .publicClient("app")));

        String url = sentTo(acme.authorize(crm, EU, "/")).url();

        assertThat(url).containsOnlyOnce("response_type=").contains("p=b2c");
    }

    @Test
    void authorize_pushRefused_saysWhyWithoutTheSecret() {
        start(connector(stubOAuth().pushAuthorization(stub.url() + "/par")));
        stub.next(json(400, "{'error':'invalid_request','error_description':'bad redirect for stub-secret'}"));

        assertThat(assertCode(CONNECTOR_OAUTH_MISCONFIGURED, () -> acme.authorize(crm, EU, "/")))
                .hasMessageContaining("pushed authorization endpoint answered 400 with invalid_request: bad redirect")
                .hasMessageNotContaining("stub-secret");
    }

    @ParameterizedTest
    @CsvSource(
            nullValues = "none",
            value = {"none, robot", "ann, ann", "'', none", "{absent}, none"})
    void jwtBearer_subject_isTheClientUnlessTheConnectorDecides(String claim, String sent) {
        OAuth2.Builder oauth = OAuth2.jwtBearer(stub.url()).client("robot", Keys.pem(Keys.EC));
        start(connector(claim == null ? oauth : oauth.claim("sub", claim)));
        stub.next(TOKENS);

        acme.connect(crm, EU);

        assertThat(claims(form(stub.last()).get("assertion")).path("sub").asString(null))
                .isEqualTo(sent);
    }

    @Test
    void privateKeyJwt_audience_isTheTokenUrlUnlessAClaimNamesAnother() {
        OAuth2.Builder oauth = OAuth2.clientCredentials(stub.url() + "/token").client("robot", Keys.pem(Keys.EC));
        stub.next(TOKENS, TOKENS);
        start(connector(oauth));
        acme.connect(crm, EU);
        start(connector(oauth.claim("aud", "urn:{region}")));
        acme.update(crm, EU);

        assertThat(stub.requests())
                .map(request -> claims(form(request).get("client_assertion"))
                        .path("aud")
                        .asString())
                .containsExactly(stub.url() + "/token", "urn:eu");
    }

    @ParameterizedTest
    @CsvSource({"0, REVOKED, 2", "3600, FAILED, 1"})
    void disconnect_revocationAnswers503WithRetryAfter_isRepeatedWithinTheDeadline(
            String wait, Revocation outcome, int requests) {
        start(connector(stubOAuth().revocationUrl(stub.url())));
        importGrant();
        stub.next(WebResponse.of(503).withHeader("Retry-After", wait));

        assertThat(acme.disconnect(crm)).isEqualTo(outcome);

        assertThat(stub.requests()).hasSize(requests);
    }

    @Test
    void dpop_apiAsksForANonce_resendsAWriteWithoutRefreshingAndRemembersIt() {
        startWithDpop();
        stub.next(WebResponse.of(401)
                .withHeader("WWW-Authenticate", "DPoP error=\"use_dpop_nonce\"")
                .withHeader("DPoP-Nonce", "n-1"));

        acme.http(crm).post("/orders").query("draft", true).json(Map.of()).send();
        acme.http(crm).get("/orders").send();

        assertThat(stub.targets()).containsExactly("/token", "/orders?draft=true", "/orders?draft=true", "/orders");
        assertThat(stub.requests())
                .map(request -> proof(request).path("nonce").asString(""))
                .containsExactly("", "", "n-1", "n-1");
        assertThat(proof(stub.requests().get(1)).path("htu").asString()).isEqualTo(stub.url() + "/orders");
        assertThat(stub.last().header("Authorization")).contains("DPoP bound");
    }

    @Test
    void dpop_serverThatAlwaysAsksForANonce_isTriedTwice() {
        start(connector(OAuth2.clientCredentials(stub.url() + "/token")
                .client("robot", Secret.of("secret"))
                .dpop()));
        stub.on("/token", json(400, "{'error':'use_dpop_nonce'}").withHeader("DPoP-Nonce", "n-1"));

        assertCode(CONNECTOR_OAUTH_MISCONFIGURED, () -> acme.connect(crm, EU));

        assertThat(stub.requests()).hasSize(2);
    }

    @Test
    void dpop_secondConsent_keepsTheKeyThatTheOldRefreshTokenIsBoundTo() {
        startWithDpop();
        String publicKey = publicKey(stub.last());
        stub.next(json(200, "{'access_token':'second','token_type':'DPoP'}"));

        assertReturned(finishAtStub("code=c"));

        assertThat(publicKey(stub.last())).isEqualTo(publicKey);
    }

    @Test
    void dpop_providerIssuesABearerToken_sendsItAsOne() {
        start(connector(stubOAuth().dpop()).api(stub.url()));
        stub.next(json(200, "{'access_token':'plain','token_type':'bearer'}"));
        assertReturned(finishAtStub("code=c"));

        acme.http(crm).get("/").send();

        assertThat(stub.last().header("Authorization")).contains("Bearer plain");
    }

    @Test
    void dpop_key_isEncryptedHiddenFromHandlersAndSurvivesKeyRotationAndExport() {
        startWithDpop();
        String publicKey = publicKey(stub.last());
        OAuthTokens exported = acme.exportTokens(crm);
        String privatePart = Json.parse(exported.extras().findValue("dpopKey").asString())
                .path("d")
                .asString();
        assertThat(rig.adapter()
                        .connections()
                        .find(connection().key())
                        .orElseThrow()
                        .data())
                .doesNotContain(privatePart);
        assertThat(acme.credential(crm).extras().toString()).doesNotContain(privatePart);

        Keyring next = Keyring.fromSecret("another-secret-of-at-least-32-characters");
        rig.start(rig.builder(next.alsoReading(Keyring.fromSecret(Rig.SECRET))).connector(crm))
                .maintenance()
                .reencrypt();
        ScopedConnectors rotated = node(rig.builder(next));
        rig.clock.advance(PAST_EXPIRY);
        stub.next(json(200, "{'access_token':'next','$patchbay':{'dpopKey':'planted'}}"));
        rotated.http(crm).get("/").send();
        assertThat(publicKey(stub.last())).isEqualTo(publicKey);

        ScopedConnectors moved = rotated.account("moved");
        moved.importTokens(crm, EU, rotated.exportTokens(crm));
        moved.http(crm).get("/").send();
        assertThat(publicKey(stub.last())).isEqualTo(publicKey);
    }

    @Test
    void registerClient_providerDropsTheClient_asksToReconnectAndRegistersAnother() {
        start(connector(OAuth2.discover(stub.url()).registerClient("Suite")));
        stub.on(
                "/.well-known/openid-configuration",
                json(
                        200,
                        "{'issuer':'URL','authorization_endpoint':'URL/a','token_endpoint':'URL/token','registration_endpoint':'URL/register'}"
                                .replace("URL", stub.url())));
        stub.next(
                json(
                        201,
                        "{'client_id':'first','client_secret':'first-secret','token_endpoint_auth_method':'client_secret_post'}"),
                TOKENS,
                json(401, "{'error':'invalid_client','error_description':'first-secret is unknown'}"),
                json(201, "{'client_id':'second'}"));
        assertReturned(finishAtStub("code=c"));
        assertThat(form(stub.last())).containsEntry("client_secret", "first-secret");
        rig.clock.advance(PAST_EXPIRY);

        assertThat(assertCode(CONNECTOR_OAUTH_REFRESH_FAILED, () -> acme.accessToken(crm)))
                .hasMessageNotContaining("first-secret");

        assertThat(sentTo(acme.reauthorize(crm, "/")).query("client_id")).contains("second");
    }

    @Test
    void registerClient_twoIssuersNameOneRegistrationEndpoint_shareNoClient() {
        start(connector(OAuth2.discover(stub.url() + "/{region}").registerClient("Suite")));
        for (String region : List.of("eu", "us")) {
            stub.on(
                    "/" + region + "/.well-known/openid-configuration",
                    json(
                            200,
                            ("{'issuer':'URL/" + region
                                            + "','authorization_endpoint':'URL/a','token_endpoint':'URL/token','registration_endpoint':'URL/register'}")
                                    .replace("URL", stub.url())));
            stub.next(json(201, "{'client_id':'" + region + "-client'}"));
        }

        assertThat(Stream.of("eu", "us", "eu"))
                .map(region -> sentTo(acme.authorize(crm, new Crm(region), "/"))
                        .query("client_id")
                        .orElseThrow())
                .containsExactly("eu-client", "us-client", "eu-client");
    }

    @Test
    void registerClient_tenantsChooseTheRevocationHost_shareNoClient() {
        start(connector(OAuth2.discover(stub.url()).registerClient("Suite").revocationUrl("https://{region}/revoke")));
        stub.on(
                "/.well-known/openid-configuration",
                json(
                        200,
                        "{'issuer':'URL','authorization_endpoint':'URL/a','token_endpoint':'URL/token','registration_endpoint':'URL/register'}"
                                .replace("URL", stub.url())));
        stub.next(json(201, "{'client_id':'first'}"), json(201, "{'client_id':'second'}"));

        assertThat(Stream.of("a.example", "b.example", "a.example"))
                .map(host -> sentTo(acme.authorize(crm, new Crm(host), "/"))
                        .query("client_id")
                        .orElseThrow())
                .containsExactly("first", "second", "first");
    }

    @Test
    void build_settingsThatClash_areRefused() {
        assertCode(
                CONNECTOR_BUILD_INVALID, () -> stubOAuth().pushAuthorization().build());
        assertCode(
                CONNECTOR_BUILD_INVALID,
                () -> stubOAuth().registerClient("Suite").build());
        assertCode(CONNECTOR_BUILD_INVALID, () -> stubOAuth().deviceFlow());
        assertCode(CONNECTOR_BUILD_INVALID, () -> stubOAuth().assertionAlgorithm("none"));
        assertCode(
                CONNECTOR_BUILD_INVALID,
                () -> OAuth2.discover(stub.url())
                        .client("app", Keys.pem(Keys.EC))
                        .assertionAlgorithm("PS256")
                        .build());
    }

    private void startWithDpop() {
        start(connector(stubOAuth().dpop()).api(stub.url()));
        stub.next(
                json(200, "{'access_token':'bound','token_type':'DPoP','refresh_token':'refresh','expires_in':3600}"));
        assertReturned(finishAtStub("code=c"));
    }

    private static JsonNode proof(WebRequest request) {
        return claims(request.header("DPoP").orElseThrow());
    }

    private static String publicKey(WebRequest request) {
        return part(request.header("DPoP").orElseThrow(), 0).at("/jwk/x").stringValue();
    }

    private static JsonNode claims(String jwt) {
        return part(jwt, 1);
    }

    private static JsonNode part(String jwt, int index) {
        return Json.parse(Base64.getUrlDecoder().decode(jwt.split("\\.", -1)[index]));
    }
}
