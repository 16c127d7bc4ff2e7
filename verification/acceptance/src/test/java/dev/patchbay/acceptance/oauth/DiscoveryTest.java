package dev.patchbay.acceptance.oauth;

import static dev.patchbay.acceptance.http.StubServer.form;
import static dev.patchbay.acceptance.http.StubServer.json;
import static dev.patchbay.acceptance.support.Failures.assertCode;
import static dev.patchbay.error.ErrorCode.CONNECTOR_HOST_NOT_ALLOWED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_OAUTH_MISCONFIGURED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_OAUTH_PARSE_USERINFO_FAILED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_OAUTH_STATE_INVALID;
import static dev.patchbay.error.ErrorCode.CONNECTOR_OAUTH_UNAVAILABLE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.OAuth2;
import dev.patchbay.acceptance.support.Keys;
import dev.patchbay.connection.Revocation;
import dev.patchbay.connection.UserInfo;
import dev.patchbay.error.ErrorCode;
import dev.patchbay.http.WebRequest;
import dev.patchbay.http.WebResponse;
import dev.patchbay.oauth.ClientAuthentication;
import dev.patchbay.schema.Json;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.node.ObjectNode;

/** What the provider says of itself and of its user: discovery, {@code iss} and user info. */
class DiscoveryTest extends OAuthFixture {
    private static final String OPENID = "/.well-known/openid-configuration";

    @Test
    void discover_openIdIssuer_findsEveryEndpointInOneRequest() {
        start(discovered(provider().url()).scopes("openid"));

        authorize();

        assertThat(connection().user()).contains(new UserInfo("user-1", "user-1", "user-1@example.com", null));
        assertThat(acme.disconnect(crm)).isEqualTo(Revocation.REVOKED);
        assertThat(provider().requests(provider().url() + "/.well-known")).hasSize(1);
    }

    @Test
    void discover_onlyAnRfc8414DocumentForAnIssuerWithAPath_isFound() {
        start(discovered(stub.url() + "/{region}"));
        stub.next(WebResponse.of(404), document(stub.url() + "/eu"));
        provider().consent().issuer(null);

        authorize();

        assertThat(stub.targets()).containsExactly("/eu" + OPENID, "/.well-known/oauth-authorization-server/eu");
    }

    @Test
    void discover_documentOfAnotherIssuer_isRefused() {
        start(discovered(stub.url()));
        stub.next(document(provider().url()));

        assertCode(CONNECTOR_OAUTH_MISCONFIGURED, () -> acme.authorize(crm, EU, "/"));
    }

    @Test
    void discover_documentDownLater_refreshesWithTheLastOne() {
        start(discovered(stub.url()));
        stub.next(WebResponse.of(503), document(stub.url()), WebResponse.of(503));
        provider().consent().issuer(null);
        assertCode(CONNECTOR_OAUTH_UNAVAILABLE, () -> acme.authorize(crm, EU, "/"));
        authorize();
        rig.clock.advance(PAST_EXPIRY);

        assertWorks(acme);
        assertThat(stub.requests()).hasSize(3);
    }

    @ParameterizedTest
    @CsvSource({
        "discovered, other, false",
        "discovered, absent, false",
        "named, own, true",
        "named, other, false",
        "named, absent, true",
        "required, absent, false",
        "unknown, other, true"
    })
    void callback_iss_isCheckedBeforeTheCodeIsSent(String issuer, String iss, boolean accepted) {
        start(
                switch (issuer) {
                    case "discovered" -> discovered(provider().url());
                    case "named" -> rig.oauth().issuer(provider().url());
                    case "required" -> rig.oauth().issuer(provider().url()).requireIssuer();
                    default -> rig.oauth();
                });
        provider()
                .consent()
                .issuer(Map.of("own", provider().url(), "other", stub.url()).get(iss));

        WebResponse reply = manager.handle(consent());

        if (accepted) {
            assertReturned(reply);
        } else {
            assertReturned(reply, CONNECTOR_OAUTH_STATE_INVALID);
            assertThat(provider().requests(provider().tokenUrl())).isEmpty();
        }
    }

    @Test
    void parseUserInfoAndProviderAccount_readTheirOwnFields() {
        start(connector(rig.oauth()
                        .userInfoUrl(provider().userInfoUrl())
                        .parseUserInfo(user -> new UserInfo(user.path("email").asString(), null, null, null)))
                .api(provider().apiUrl())
                .providerAccount(ctx ->
                        ctx.http().get("/me").send().json().path("account").asString()));

        authorize();

        assertThat(connection().user().map(UserInfo::id)).contains("user-1@example.com");
        assertThat(connection().providerAccountId()).contains("account-1");
    }

    @Test
    void userInfo_refusedOrWithoutAnId_failsTheAuthorization() {
        start(rig.oauth().userInfoUrl(stub.url()));
        stub.next(WebResponse.of(403), json(200, "{'name':'Ann'}"));

        assertReturned(manager.handle(consent()), CONNECTOR_OAUTH_PARSE_USERINFO_FAILED);
        assertReturned(manager.handle(consent()), CONNECTOR_OAUTH_PARSE_USERINFO_FAILED);
        assertThat(acme.get(crm)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "429, 404, CONNECTOR_OAUTH_UNAVAILABLE, 429",
        "408, 404, CONNECTOR_OAUTH_UNAVAILABLE, 408",
        "403, 404, CONNECTOR_OAUTH_MISCONFIGURED, 403",
        "404, 429, CONNECTOR_OAUTH_UNAVAILABLE, 429",
        "404, 404, CONNECTOR_OAUTH_MISCONFIGURED, 404"
    })
    void discover_bothUrlsFail_reportsTheStatusThatMatters(int first, int second, ErrorCode code, int reported) {
        start(discovered(stub.url()));
        stub.next(WebResponse.of(first), WebResponse.of(second));

        assertThat(assertCode(code, () -> acme.authorize(crm, EU, "/"))).hasMessageContaining("answered " + reported);
    }

    @Test
    void discover_oddValuesThatAreNeverUsed_doNoHarm() {
        start(discovered(stub.url()));
        stub.next(
                documentWith(
                        "{'op_policy_uri':'','jwks_uri':'not a url','scopes_supported':'openid','revocation_endpoint':{},'ui_locales_supported':[1]}"));
        provider().consent().issuer(null);

        authorize();

        assertWorks(acme);
    }

    @Test
    void discover_authorizationEndpointOutsideTheHostRules_isRefused() {
        start(discovered(stub.url()));
        stub.next(documentWith("{'authorization_endpoint':'http://localhost:" + stub.port() + "/authorize'}"));

        assertThat(assertCode(CONNECTOR_HOST_NOT_ALLOWED, () -> acme.authorize(crm, EU, "/")))
                .hasMessageContaining("HTTPS");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void discover_issuerTakesTheSecretOnlyInTheBody_isFollowedUnlessAMethodIsSet(boolean set) {
        start(set ? discovered(stub.url()).clientAuthentication(ClientAuthentication.BASIC) : discovered(stub.url()));
        stub.next(documentWith("{'token_endpoint_auth_methods_supported':['client_secret_post']}"));
        provider().consent().issuer(null);

        authorize();

        assertThat(provider()
                        .requests(provider().tokenUrl())
                        .get(0)
                        .header("Authorization")
                        .isPresent())
                .isEqualTo(set);
    }

    @Test
    void discover_issuerRequiresFormPostAndDpop_usesThemUnasked() {
        start(discovered(stub.url()));
        stub.next(documentWith("{'response_modes_supported':['form_post'],'dpop_bound_access_tokens_required':true}"));

        WebRequest sent = sentTo(acme.authorize(crm, EU, "/"));

        assertThat(sent.query("response_mode")).contains("form_post");
        assertThat(sent.query("dpop_jkt")).isPresent();
    }

    @Test
    void discover_issuerListsNoAlgorithmThatFitsTheKey_signsAsUsual() {
        start(OAuth2.discover(stub.url()).client("app", Keys.pem(Keys.EC)));
        stub.next(
                documentWith("{'token_endpoint':'" + stub.url()
                        + "/token','token_endpoint_auth_signing_alg_values_supported':['RS256']}"),
                TOKENS);

        assertReturned(finishAtStub("code=c"));

        assertThat(form(stub.last())).containsKey("client_assertion");
    }

    @Test
    void userInfo_brieflyDown_isAskedAgain() {
        start(rig.oauth().userInfoUrl(stub.url()));
        stub.next(WebResponse.of(503)).dropNext().next(json(200, "{'sub':'ann'}"));

        authorize();

        assertThat(connection().user().map(UserInfo::id)).contains("ann");
    }

    @Test
    void userInfo_refused_revokesAFirstGrantButNotOneThatAConnectionMayShare() {
        start(rig.oauth().userInfoUrl(stub.url()).revocationUrl(provider().revocationUrl()));
        stub.next(WebResponse.of(403), json(200, "{'sub':'ann'}"), WebResponse.of(403));

        assertReturned(manager.handle(consent()), CONNECTOR_OAUTH_PARSE_USERINFO_FAILED);
        assertThat(provider().liveGrants()).isZero();

        authorize();
        assertReturned(manager.handle(consent()), CONNECTOR_OAUTH_PARSE_USERINFO_FAILED);
        assertThat(provider().liveGrants()).isEqualTo(2);
    }

    private WebResponse documentWith(String members) {
        ObjectNode document = (ObjectNode) Json.parse(document(stub.url()).body());
        return WebResponse.json(200, document.setAll((ObjectNode) Json.parse(members.replace('\'', '"'))));
    }

    private OAuth2.Builder discovered(String issuer) {
        return OAuth2.discover(issuer).client(provider().clientId(), provider().clientSecret());
    }

    private WebResponse document(String issuer) {
        return WebResponse.json(
                200,
                Json.object()
                        .put("issuer", issuer)
                        .put("authorization_endpoint", provider().authorizeUrl())
                        .put("token_endpoint", provider().tokenUrl()));
    }
}
