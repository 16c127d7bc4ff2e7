package dev.patchbay.acceptance.oauth;

import static dev.patchbay.acceptance.http.StubServer.form;
import static dev.patchbay.acceptance.http.StubServer.json;
import static dev.patchbay.acceptance.support.Failures.assertCode;
import static dev.patchbay.error.ErrorCode.CONNECTOR_BUILD_INVALID;
import static dev.patchbay.error.ErrorCode.CONNECTOR_CONFIG_INVALID;
import static dev.patchbay.error.ErrorCode.CONNECTOR_HTTP_FAILED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_TRIGGER_FAILED;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import dev.patchbay.Action;
import dev.patchbay.Connector;
import dev.patchbay.ConnectorManager;
import dev.patchbay.ScopedConnectors;
import dev.patchbay.SessionLogin;
import dev.patchbay.SignedJwt;
import dev.patchbay.acceptance.http.StubServer;
import dev.patchbay.acceptance.support.Keys;
import dev.patchbay.acceptance.support.Race;
import dev.patchbay.acceptance.support.Rig;
import dev.patchbay.action.CallOptions;
import dev.patchbay.action.Result;
import dev.patchbay.connection.ConnectionKey;
import dev.patchbay.connection.ConnectionStatus;
import dev.patchbay.crypto.Secret;
import dev.patchbay.error.ErrorCode;
import dev.patchbay.event.ConnectorEvent;
import dev.patchbay.http.WebRequest;
import dev.patchbay.http.WebResponse;
import dev.patchbay.schema.Json;
import dev.patchbay.schema.Schema;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Logging in with a password, against local servers. */
class SessionLoginTest {
    record Erp(String user, Secret password, @Nullable String company) {}

    private static final Erp ANN = new Erp("ann", Secret.of("pass \"word\" {user}"), null);

    @AutoClose
    private final StubServer stub = new StubServer();

    @AutoClose
    private final Rig rig = Rig.inMemory();

    private Connector<Erp> erp;
    private ScopedConnectors acme;

    @ParameterizedTest
    @MethodSource(Rig.ALL)
    void call_32CallersOnTwoNodes_logInOnceAndOnceMoreAfterTheSessionIsDropped(Rig cluster) throws Exception {
        try (OneSessionServer server = new OneSessionServer()) {
            erp = connector(
                    SessionLogin.post(server.url() + "/login").json(Map.of("user", "{user}", "password", "{password}")),
                    server.url());
            List<ScopedConnectors> nodes = List.of(cluster.acme(erp), cluster.acme(erp));
            nodes.get(0).connect(erp, ANN);
            Function<Integer, Integer> call = caller ->
                    nodes.get(caller % 2).http(erp).get("/orders").send().status();

            assertThat(Race.of(32, call)).extracting(Result::value).containsOnly(200);
            assertThat(server.logins).hasValue(1);

            server.session.set("dropped");
            assertThat(Race.of(32, call)).extracting(Result::value).containsOnly(200);
            assertThat(server.logins).hasValue(2);

            cluster.clock.advance(Duration.ofHours(2));
            assertThat(Race.of(32, call)).extracting(Result::value).containsOnly(200);
            assertThat(server.logins).hasValue(3);
            assertThat(cluster.events(ConnectorEvent.StatusChanged.class)).isEmpty();
        }
    }

    @Test
    void connect_severalSteps_carriesValuesAndCookiesOver() {
        start(SessionLogin.get(stub.url() + "/start")
                .thenPost(stub.url() + "/login")
                .header("X-Csrf", "{step1.headers.x-csrf}")
                .json(Map.of(
                        "auth", Map.of("name", "{user}", "secret", "{password}", "company", "{company}", "keep", true)))
                .thenPost(stub.url() + "/session/{step2.data.ticket}")
                .form("user", "{user}")
                .tokenHeader("X-Session")
                .sendTokenInHeader("X-Session", ""));
        stub.next(
                WebResponse.of(200).withHeader("X-Csrf", "csrf-1").withHeader("Set-Cookie", "node=7; Path=/"),
                json(200, "{'data':{'ticket':'a/b'}}"),
                WebResponse.of(204).withHeader("X-Session", "session-1"));

        acme.connect(erp, ANN);
        acme.http(erp).get("/orders").send();

        assertThat(stub.targets()).containsExactly("/start", "/login", "/session/a%2Fb", "/orders");
        WebRequest login = stub.requests().get(1);
        assertThat(login.header("X-Csrf")).contains("csrf-1");
        assertThat(login.header("Cookie")).contains("node=7");
        assertThat(Json.parse(login.body()))
                .isEqualTo(Json.of(Map.of(
                        "auth", Map.of("name", "ann", "secret", ANN.password().reveal(), "keep", true))));
        assertThat(stub.last().header("X-Session")).contains("session-1");
    }

    @Test
    void connect_cookieSetWithARedirect_sendsAllCookiesAndMasksTheSession() {
        start(login().tokenCookie("SID"));
        stub.next(
                StubServer.redirect(302, "/home")
                        .withHeader("Set-Cookie", "SID=session-1; HttpOnly")
                        .withHeader("Set-Cookie", "ROUTE=n2")
                        .withHeader("Set-Cookie", "old=gone; Max-Age=0"),
                json(400, "{'unknown':'session-1'}"));

        acme.connect(erp, ANN);

        assertThat(assertCode(
                        CONNECTOR_HTTP_FAILED,
                        () -> acme.http(erp).get("/orders").send()))
                .hasMessageNotContaining("session-1");
        assertThat(stub.last().header("Cookie")).contains("SID=session-1; ROUTE=n2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"\"abc-123\"", "abc-123\n"})
    void connect_bodyThatIsOnlyTheToken_isRead(String body) {
        start(login().tokenField("$"));
        stub.next(WebResponse.text(200, body));

        acme.connect(erp, ANN);

        assertThat(acme.accessToken(erp).reveal()).isEqualTo("abc-123");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "401 | {'message':'Bad credentials'} | CONNECTOR_CONFIG_INVALID | answered 401: Bad credentials. Check the user name and the password",
                "403 | <html>No</html> | CONNECTOR_CONFIG_INVALID | refused the login",
                "200 | {'success':false} | CONNECTOR_CONFIG_INVALID | refused the login",
                "200 | {'error':{'message':'wrong hunter22'}} | CONNECTOR_CONFIG_INVALID | answered 200: wrong",
                "500 | {'code':'LOGIN_FAILED'} | CONNECTOR_CONFIG_INVALID | refused the login",
                "200 | {'id':'x','errors':[]} | CONNECTOR_OAUTH_PARSE_TOKEN_FAILED | Check the user name and password",
                "404 | {} | CONNECTOR_OAUTH_MISCONFIGURED | Check its URL",
                "503 | {} | CONNECTOR_OAUTH_UNAVAILABLE | Try again later"
            })
    void connect_loginFails_saysWhyAndStoresNothing(int status, String body, ErrorCode code, String message) {
        start(login().refusedWhen(reply -> reply.text().contains("LOGIN_FAILED")));
        stub.next(json(status, body));

        assertThat(assertCode(code, () -> acme.connect(erp, new Erp("ann", Secret.of("hunter22"), null))))
                .hasMessageContaining(message)
                .hasMessageNotContaining("hunter22");

        assertThat(acme.get(erp)).isEmpty();
    }

    @Test
    void call_passwordChangedAtTheProvider_isSentOnceUntilTheConfigIsUpdated() {
        start(login());
        stub.on("/orders", WebResponse.of(401))
                .next(json(200, "{'token':'session-1'}"), WebResponse.of(401), json(200, "{'token':'session-2'}"));
        acme.connect(erp, ANN);

        for (int minute = 0; minute < 4; minute++) {
            assertCode(
                    CONNECTOR_CONFIG_INVALID,
                    () -> acme.http(erp).get("/orders").send());
            rig.clock.advance(Duration.ofMinutes(1));
        }

        assertThat(stub.targets()).filteredOn("/login"::equals).hasSize(2);
        assertThat(acme.get(erp).orElseThrow().status()).isEqualTo(ConnectionStatus.MISCONFIGURED);
        assertThat(rig.events(ConnectorEvent.StatusChanged.class)).hasSize(1);
        assertThat(acme.update(erp, new Erp("ann", Secret.of("new password"), null))
                        .status())
                .isEqualTo(ConnectionStatus.ACTIVE);
        assertThat(acme.accessToken(erp).reveal()).isEqualTo("session-2");
    }

    @ParameterizedTest
    @CsvSource({"true, CONNECTOR_CONFIG_INVALID", "false, CONNECTOR_OAUTH_PARSE_TOKEN_FAILED"})
    void call_loginAnswersWithItsPageAgain_showsTheFaultAndHoldsThePasswordBack(boolean cookie, ErrorCode code) {
        start(cookie ? login().tokenCookie("SID") : login());
        stub.on("/orders", WebResponse.of(401))
                .next(
                        json(200, "{'token':'session-1'}").withHeader("Set-Cookie", "SID=session-1"),
                        WebResponse.of(200, "text/html", "<form>Sign in</form>".getBytes(UTF_8)));
        acme.connect(erp, ANN);

        for (int minute = 0; minute < 4; minute++) {
            assertCode(code, () -> acme.http(erp).get("/orders").send());
            rig.clock.advance(Duration.ofMinutes(1));
        }

        assertThat(stub.targets()).filteredOn("/login"::equals).hasSize(2);
        assertThat(acme.get(erp).orElseThrow().status()).isEqualTo(ConnectionStatus.MISCONFIGURED);
    }

    @Test
    void backgroundWork_passwordRefused_doesNotLogInUntilATestPasses() {
        Action<Erp, Void, Integer> list = Action.builder("list", Erp.class, Void.class, Integer.class)
                .handler((ctx, none) -> ctx.http().get("/orders").send().status())
                .build();
        erp = Connector.builder("erp", Erp.class)
                .auth(login().build())
                .api(stub.url())
                .action(list)
                .build();
        ConnectorManager manager = rig.manager(erp);
        acme = manager.scope("organization", "acme");
        stub.next(
                json(200, "{'token':'session-1','expires_in':60}"),
                WebResponse.of(401),
                WebResponse.of(401),
                json(200, "{'token':'session-2'}"));
        ConnectionKey key = acme.connect(erp, ANN).key();
        CallOptions background = CallOptions.none().background();

        for (int day = 0; day < 3; day++) {
            rig.clock.advance(Duration.ofDays(1));
            assertCode(CONNECTOR_CONFIG_INVALID, () -> acme.call(erp, list, null, background));
            assertCode(
                    CONNECTOR_CONFIG_INVALID,
                    () -> manager.extension("polls")
                            .run(
                                    erp,
                                    key,
                                    CONNECTOR_TRIGGER_FAILED,
                                    ctx -> ctx.http().get("/orders").send()));
        }
        assertThat(stub.targets()).containsExactly("/login", "/login");

        assertCode(CONNECTOR_CONFIG_INVALID, () -> acme.test(erp));
        acme.test(erp);
        assertThat(acme.call(erp, list, null, background)).isEqualTo(200);
    }

    @Test
    void call_defaultConfigWithARefusedPassword_doesNotSendItAgainSoon() {
        Action<Erp, Void, String> noop = Action.builder("noop", Erp.class, Void.class, String.class)
                .handler((ctx, none) -> "done")
                .build();
        erp = Connector.builder("erp", Erp.class)
                .auth(login().build())
                .defaultConfig(ANN)
                .action(noop)
                .build();
        ConnectorManager manager = rig.manager(erp);
        stub.next(WebResponse.of(401), json(200, "{'token':'session-1'}"));

        for (int minute = 0; minute < 3; minute++) {
            assertCode(CONNECTOR_CONFIG_INVALID, () -> manager.call(erp, noop, null));
            rig.clock.advance(Duration.ofMinutes(1));
        }

        assertThat(stub.requests()).hasSize(1);
    }

    @Test
    void connect_passwordWithSpacesUnderAnyName_keepsThem() {
        record Shop(Secret kennwort) {}
        Connector<Shop> shop = Connector.builder("shop", Shop.class)
                .auth(SessionLogin.post(stub.url()).form("p", "{kennwort}").build())
                .build();
        stub.next(json(200, "{'token':'session-1'}"));

        rig.acme(shop).connect(shop, new Shop(Secret.of(" spaced ")));

        assertThat(form(stub.last())).containsEntry("p", " spaced ");
    }

    @Test
    void update_otherLoginHostWithThePasswordKept_isRefused() {
        start(SessionLogin.post("{company}/login").basic("{user}", "{password}"));
        stub.next(json(200, "{'token':'session-1'}"));
        acme.connect(erp, new Erp("ann", ANN.password(), stub.url()));

        assertThat(assertCode(
                        CONNECTOR_CONFIG_INVALID,
                        () -> acme.update("erp", Json.object().put("company", stub.url() + "/other"))))
                .hasMessageContaining("changes where secrets are sent");
        assertThat(stub.requests()).hasSize(1);
    }

    @Test
    void connect_jwtExchangedWithAJsonConfig_keepsTheTokenUntilItExpires() {
        SignedJwt app = SignedJwt.builder("RS256")
                .key(Keys.pem(Keys.RSA))
                .claim("iss", "app-7")
                .build();
        Connector<JsonNode> hub = Connector.builder(
                        "hub",
                        Schema.json("{\"type\":\"object\",\"properties\":{\"installation\":{\"type\":\"integer\"}}}"))
                .auth(SessionLogin.post(stub.url() + "/app/installations/{installation}/access_tokens")
                        .signedWith(app)
                        .build())
                .build();
        acme = rig.acme(hub);
        stub.next(json(201, "{'token':'ghs_1','expires_at':'2026-01-15T13:00:00Z'}"), json(201, "{'token':'ghs_2'}"));

        acme.connect(hub, Json.object().put("installation", 42));

        assertThat(acme.accessToken(hub).reveal()).isEqualTo("ghs_1");
        assertThat(stub.targets()).containsExactly("/app/installations/42/access_tokens");
        assertThat(stub.last().header("Authorization").orElseThrow())
                .matches("Bearer eyJ[\\w-]+\\.[\\w-]+\\.[\\w-]{342}");
        rig.clock.advance(Duration.ofHours(1));
        assertThat(acme.accessToken(hub).reveal()).isEqualTo("ghs_2");
    }

    @Test
    void build_unknownFieldOrLaterStep_isRefused() {
        assertThat(assertCode(CONNECTOR_BUILD_INVALID, () -> start(login().form("code", "{otp}"))))
                .hasMessageContaining("'otp'");
        assertThat(assertCode(CONNECTOR_BUILD_INVALID, () -> start(login().form("code", "{step1.code}"))))
                .hasMessageContaining("earlier steps");
    }

    private SessionLogin.Builder login() {
        return SessionLogin.post(stub.url() + "/login").form("user", "{user}").form("password", "{password}");
    }

    private void start(SessionLogin.Builder login) {
        erp = connector(login, stub.url());
        acme = rig.acme(erp);
    }

    private static Connector<Erp> connector(SessionLogin.Builder login, String api) {
        return Connector.builder("erp", Erp.class).auth(login.build()).api(api).build();
    }

    /** Each login ends the session before it, so a second one for the same cause would fail callers. */
    private static final class OneSessionServer implements AutoCloseable {
        final AtomicInteger logins = new AtomicInteger();
        final AtomicReference<String> session = new AtomicReference<>("none");
        private final HttpServer server =
                HttpServer.create(new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0), 100);

        OneSessionServer() throws IOException {
            server.createContext("/", exchange -> {
                String body = "{}";
                boolean allowed = ("Bearer " + session.get())
                        .equals(exchange.getRequestHeaders().getFirst("Authorization"));
                if (Json.parse(exchange.getRequestBody().readAllBytes())
                        .path("password")
                        .asString("")
                        .equals(ANN.password().reveal())) {
                    session.set("session-" + logins.incrementAndGet());
                    body = "{\"token\":\"" + session.get() + "\",\"expires_in\":3600}";
                    allowed = true;
                }
                exchange.getResponseHeaders().set("Connection", "close");
                exchange.sendResponseHeaders(allowed ? 200 : 401, body.length());
                exchange.getResponseBody().write(body.getBytes(UTF_8));
                exchange.close();
            });
            server.start();
        }

        String url() {
            return "http://127.0.0.1:" + server.getAddress().getPort();
        }

        @Override
        public void close() {
            server.stop(0);
        }
    }
}
