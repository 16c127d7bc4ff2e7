package dev.patchbay.definitions;

import static dev.patchbay.definitions.Trial.failure;
import static dev.patchbay.definitions.Trial.json;
import static dev.patchbay.error.ErrorCode.CONNECTOR_CONFIG_INVALID;
import static dev.patchbay.error.ErrorCode.CONNECTOR_OAUTH_REFRESH_FAILED;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.Auth;
import dev.patchbay.ScopedConnectors;
import dev.patchbay.connection.Revocation;
import dev.patchbay.crypto.Secret;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.error.Violation;
import dev.patchbay.oauth.OAuthTokens;
import dev.patchbay.schema.FormField;
import dev.patchbay.schema.Json;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SignInTest {
    private static final String TWO_WAYS = """
            fields:
              email: Your address.
              apiToken: {secret: true}
            auth:
              oauth2:
                authorizeUrl: BASE/authorize
                tokenUrl: BASE/token
                apiUrl: BASE/gateway
              basic: {username: "{email}/token", password: "{apiToken}"}
            api: BASE/v2
            test: GET /me
            """;

    @RegisterExtension
    final Trial trial = new Trial();

    @Test
    void connect_apiKey_isTestedSentAndMasked() {
        trial.connect("""
                name: Acme
                fields:
                  apiKey:
                    secret: true
                    help: In Acme, open Settings, then API keys.
                auth:
                  apiKey:
                    headers: {Authorization: "Token token={apiKey}"}
                api: BASE/v1
                test: GET /me
                """, "{'apiKey':'key-123456'}");

        assertThat(trial.lines()).containsExactly("GET /v1/me");
        assertThat(trial.last().header("Authorization")).isEqualTo("Token token=key-123456");
        assertThat(trial.acme.accessToken("desk").reveal()).isEqualTo("key-123456");
        assertThat(trial.acme.get("desk").orElseThrow().toString()).doesNotContain("key-123456");
        assertThat(trial.connector.name()).isEqualTo("Acme");
        assertThat(trial.connector.config().fields())
                .singleElement()
                .matches(field -> field.secret() && field.required());
    }

    @Test
    void connect_testRefusedOrItsResultFalse_storesNothing() {
        trial.load(trial.file("api: BASE\ntest: {request: GET /me, result: valid}"))
                .reply(401, "{}")
                .reply("{'valid':false}");

        assertThat(failure(() -> trial.acme.connect("desk", json("{}"))).code()).isEqualTo(CONNECTOR_CONFIG_INVALID);
        assertThat(failure(() -> trial.acme.connect("desk", json("{}"))).code()).isEqualTo(CONNECTOR_CONFIG_INVALID);
        assertThat(trial.acme.list()).isEmpty();
    }

    @Test
    void request_apiKeyWithExpression_signsMethodPathQueryAndBody() throws Exception {
        trial.connect("""
                fields:
                  keyId:
                  secret: {secret: true}
                auth:
                  apiKey:
                    query: {key: "{keyId}"}
                    headers:
                      X-Signature: '{{ $hmac($method & $path & $query & $body, secret, "sha256", "base64") }}'
                api: BASE
                """, "{'keyId':'k1','secret':'s3cret-s3cret'}");

        trial.acme.http("desk").post("/orders").json(Map.of("n", 1)).send();

        Mac mac = Mac.getInstance("HmacSHA256");
        mac.init(new SecretKeySpec("s3cret-s3cret".getBytes(UTF_8), "HmacSHA256"));
        assertThat(trial.last().line()).isEqualTo("POST /orders?key=k1");
        assertThat(trial.last().header("X-Signature"))
                .isEqualTo(
                        Base64.getEncoder().encodeToString(mac.doFinal("POST/orderskey=k1{\"n\":1}".getBytes(UTF_8))));
    }

    @Test
    void build_withoutClient_offersOnlyTheKeyAndRequiresItsFields() {
        trial.connect(TWO_WAYS, "{'email':'a@b.example','apiToken':'token-123456'}");

        assertThat(trial.connector.auths()).extracting(Auth::name).containsExactly("basic");
        assertThat(trial.connector.config().fields()).allMatch(FormField::required);
        assertThat(trial.last().header("Authorization")).isEqualTo("Basic " + base64("a@b.example/token:token-123456"));
    }

    @Test
    void build_onlyOAuthWithoutClient_namesTheCure() {
        assertThat(failure(() -> trial.file(TWO_WAYS).set("auth.basic", null).build()))
                .hasMessageContaining("patchbay.providers.desk.client-id");
    }

    @Test
    void connect_severalWays_eachHasItsFieldsAndBaseUrl() {
        trial.load(trial.file(TWO_WAYS).client("app", Secret.of("app-secret"))).reply("{'access_token':'access-1'}");

        trial.authorize("{}", "");
        ScopedConnectors byKey = trial.acme.account("key").signInWith("basic");
        ConnectorException incomplete = failure(() -> byKey.connect("desk", json("{'email':'a@b.example'}")));
        byKey.connect("desk", json("{'email':'a@b.example','apiToken':'token-123456'}"));

        assertThat(trial.connector.auths())
                .extracting(Auth::fields)
                .containsExactly(List.of(), List.of("email", "apiToken"));
        assertThat(incomplete.violations()).extracting(Violation::path).containsExactly("apiToken");
        assertThat(trial.lines()).containsExactly("POST /token", "GET /gateway/me", "GET /v2/me");
    }

    @Test
    void authorize_deviations_allReachTheProvider() {
        trial.load(trial.file("""
                        auth:
                          oauth2:
                            authorizeUrl: BASE/authorize
                            tokenUrl: BASE/token
                            refreshUrl: BASE/refresh
                            clientAuthentication: none
                            pkce: false
                            scopes: [read]
                            alwaysScopes: offline, id
                            scopeSeparator: ","
                            authorizeParameters: {prompt: consent}
                            keepFromCallback: realm
                            tokenRequestFormat: json
                            tokenParameters: {version: 1.10}
                            refreshParameters: {realm: "{realm}"}
                            tokenHeaders: {Authorization: 'Basic {{ $base64encode($clientSecret & ":") }}'}
                            accessTokenField: data.token
                            expiresInField: minutes
                            expiresInUnit: 1m
                            sendToken: {header: X-Token, prefix: "Own "}
                            afterAuthorize:
                              - {request: GET BASE/accounts, keep: {account: "accounts[0].id"}}
                              - {request: "GET BASE/accounts/{account}", keep: {site: name}}
                            revoke:
                              request: POST BASE/revoke
                              headers: {Authorization: "Client {clientSecret}"}
                              body: {token: "{refreshToken}"}
                        api:
                          url: BASE/{realm}/{site}
                          headers: {Client-Id: "{clientId}"}
                          query: {account: "{account}"}
                        """).client("app", Secret.of("app-secret")).scopes("write"));
        trial.reply("{'data':{'token':'access-1'},'refresh_token':'refresh-1','minutes':10}")
                .reply("{'accounts':[{'id':7}]}")
                .reply("{'name':'main'}");

        String consent = trial.authorize("{}", "&realm=r9");
        trial.clock.advance(Duration.ofMinutes(10));
        trial.reply("{'data':{'token':'access-2'},'minutes':10}")
                .acme
                .http("desk")
                .get("/me")
                .send();

        assertThat(consent)
                .contains("scope=write%2Coffline%2Cid", "prompt=consent")
                .doesNotContain("code_challenge");
        assertThat(trial.lines())
                .containsExactly(
                        "POST /token",
                        "GET /accounts",
                        "GET /accounts/7",
                        "POST /refresh",
                        "GET /r9/main/me?account=7");
        assertThat(trial.seen.get(0).header("Authorization")).isEqualTo("Basic " + base64("app-secret:"));
        assertThat(trial.seen.get(0).body()).contains("\"version\":\"1.10\"").doesNotContain("realm");
        assertThat(trial.seen.get(3).json().path("realm").asString()).isEqualTo("r9");
        assertThat(trial.last().header("X-Token")).isEqualTo("Own access-2");
        assertThat(trial.last().header("Client-Id")).isEqualTo("app");

        assertThat(trial.acme.disconnect("desk")).isEqualTo(Revocation.REVOKED);
        assertThat(trial.last().json()).isEqualTo(json("{'token':'refresh-1'}"));
        assertThat(trial.last().header("Authorization")).isEqualTo("Client app-secret");
    }

    @Test
    void connect_providerNamesAHostOutsideItsPattern_sendsNothingThere() {
        trial.load(trial.file("""
                        auth:
                          clientCredentials:
                            tokenUrl: BASE/token
                            afterAuthorize:
                              - {request: GET /where, keep: {home: url}}
                              - {request: "GET {home}/me?token={accessToken}", keep: {id: id}}
                        extras: {home: "BASE/[a-z]+"}
                        api: {url: BASE, alsoAt: "{home}"}
                        """).client("app", Secret.of("app-secret")));
        trial.reply("{'access_token':'access-1'}").reply("{'url':'BASE/666'}");

        assertThat(failure(() -> trial.acme.connect("desk", json("{}")))).hasMessageContaining("home: must match");
        assertThat(trial.lines()).containsExactly("POST /token", "GET /where");
    }

    @Test
    void refresh_failureRuleFits_needsReauthorization() {
        trial.load(trial.file(TWO_WAYS)
                .set("auth.oauth2.failures", Map.of("when", "$contains(reason, 'gone')", "means", "reauthorize"))
                .client("app", Secret.of("app-secret")));
        trial.acme.importTokens(
                "desk",
                json("{}"),
                OAuthTokens.of(Secret.of("access-1"), Secret.of("refresh-1"), trial.clock.instant()));
        trial.reply(400, "{'reason':'It is gone'}");

        assertThat(failure(() -> trial.acme.accessToken("desk")).code()).isEqualTo(CONNECTOR_OAUTH_REFRESH_FAILED);
    }

    @Test
    void connect_tenantsOwnClientLeftOut_neverGetsTheApplications() {
        trial.load(trial.file("""
                        fields:
                          clientId: {optional: true}
                          clientSecret: {secret: true, optional: true}
                        auth:
                          clientCredentials: {tokenUrl: BASE/token, clientId: "{clientId}", clientSecret: "{clientSecret}"}
                        """).client("app", Secret.of("app-secret")));

        failure(() -> trial.acme.connect("desk", json("{}")));
        trial.reply("{'access_token':'access-1'}")
                .acme
                .connect("desk", json("{'clientId':'own','clientSecret':'own-secret'}"));

        assertThat(trial.seen)
                .singleElement()
                .extracting(seen -> seen.header("Authorization"))
                .isEqualTo("Basic " + base64("own:own-secret"));
    }

    @Test
    void connect_stepNamesAHostOutsideItsPattern_sendsNoPassword() {
        trial.load(trial.file("""
                fields: {password: {secret: true}}
                auth:
                  session:
                    login: [GET /find, {request: "POST {step1.url}/login", body: {password: "{password}"}}]
                extras: {step1.url: BASE/eu}
                api: {url: BASE, alsoAt: "{step1.url}"}
                test: GET {step1.url}/me
                """));
        Runnable connect = () -> trial.acme.connect("desk", json("{'password':'pass-word'}"));

        trial.reply("{'url':'BASE/elsewhere'}");
        assertThat(failure(connect)).hasMessageContaining("must match");
        trial.reply("{'url':'BASE/eu'}").reply("{'token':'session-1'}");
        connect.run();

        assertThat(trial.lines()).containsExactly("GET /find", "GET /find", "POST /eu/login", "GET /eu/me");
    }

    @Test
    void connect_sessionInTwoSteps_sendsTheTokenOfTheLast() {
        trial.reply("{'ticket':'t-1'}")
                .reply("{'data':{'sid':'session-1'}}")
                .connect("""
                fields:
                  user:
                  password: {secret: true}
                auth:
                  session:
                    login:
                      - GET /ticket
                      - request: POST /login
                        body: {user: "{user}", password: "{password}", ticket: "{step1.ticket}"}
                    tokenField: data.sid
                    sendToken: {header: X-Session}
                api: BASE
                test: GET /me
                """, "{'user':'ann','password':'pass-word'}");

        assertThat(trial.seen.get(1).json()).isEqualTo(json("{'user':'ann','password':'pass-word','ticket':'t-1'}"));
        assertThat(trial.last().header("X-Session")).isEqualTo("session-1");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            bearer: {token: '{secret}'}                                                         | Bearer 0123456789.*
            jwt: {algorithm: HS256, key: '{secret}', claims: {iss: '{id}'}}                     | Bearer eyJ.*
            oauth1: {consumerKey: '{id}', consumerSecret: '{secret}', realm: r1}                | OAuth realm="r1".*oauth_consumer_key="i1".*
            aws: {service: s3, region: eu-west-1, accessKeyId: '{id}', secretAccessKey: '{secret}'} | AWS4-HMAC-SHA256 Credential=i1/20260301/eu-west-1/s3/.*
            """)
    void connect_wayThatSigns_sendsItsHeader(String way, String header) {
        trial.connect(
                "fields: {id: , secret: {secret: true}}\napi: BASE\ntest: GET /me\nauth:\n  " + way,
                "{'id':'i1','secret':'0123456789abcdef0123456789abcdef'}");

        assertThat(trial.last().header("Authorization")).matches(header);
    }

    @Test
    void update_hostWithALoosePattern_needsTheSecretAgain() {
        trial.connect("""
                fields:
                  server: {pattern: "https?://.+"}
                  token: {secret: true}
                auth: {bearer: {token: "{token}"}}
                api: "{server}/api"
                """, "{'server':'" + trial.url() + "/one','token':'token-123456'}");

        assertThat(failure(() -> trial.acme.update("desk", Json.object().put("server", trial.url() + "/two"))))
                .hasMessageContaining("give every secret again");
    }

    private static String base64(String text) {
        return Base64.getEncoder().encodeToString(text.getBytes(UTF_8));
    }
}
