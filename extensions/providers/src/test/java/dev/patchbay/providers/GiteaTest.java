package dev.patchbay.providers;

import static dev.patchbay.error.ErrorCode.CONNECTOR_CONFIG_INVALID;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import dev.patchbay.ConnectorManager;
import dev.patchbay.ScopedConnectors;
import dev.patchbay.action.Option;
import dev.patchbay.action.OptionQuery;
import dev.patchbay.adapters.memory.MemoryAdapter;
import dev.patchbay.crypto.Keyring;
import dev.patchbay.crypto.Secret;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.http.WebRequest;
import dev.patchbay.http.WebResponse;
import dev.patchbay.schema.Json;
import dev.patchbay.testkit.TestBrowser;
import dev.patchbay.testkit.WebhookSigner;
import dev.patchbay.testsupport.GiteaServer;
import dev.patchbay.triggers.Triggers;
import java.net.CookieManager;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.h2.jdbcx.JdbcDataSource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The catalogue's file for Gitea, against a real one. */
@EnabledIfSystemProperty(named = GiteaServer.PROPERTY, matches = ".+")
class GiteaTest {
    private static GiteaServer gitea;

    private final String repo = "r" + UUID.randomUUID();
    private HttpServer application;
    private ConnectorManager manager;
    private ScopedConnectors acme;

    @BeforeAll
    static void startGitea() throws Exception {
        gitea = GiteaServer.start();
    }

    @AfterAll
    static void stopGitea() throws Exception {
        gitea.close();
    }

    @BeforeEach
    void startApplication() throws Exception {
        application = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        manager = ConnectorManager.builder()
                .adapter(MemoryAdapter.create())
                .keyring(Keyring.fromSecret("a-secret-of-thirty-two-characters-or-more"))
                .scope("organization")
                .baseUrl("http://127.0.0.1:" + application.getAddress().getPort())
                .allowHosts("127.0.0.1")
                .connector(Providers.get("gitea").build())
                .build();
        acme = manager.scope("organization", "acme");
        application.createContext("/", exchange -> {
            WebResponse reply = manager.handle(WebRequest.builder(
                            exchange.getRequestMethod(),
                            exchange.getRequestURI().toString())
                    .headers(exchange.getRequestHeaders())
                    .body(exchange.getRequestBody())
                    .build());
            exchange.sendResponseHeaders(reply.status(), -1);
            exchange.close();
        });
        application.start();
        gitea.api("POST", "/user/repos", Json.object().put("name", repo).toString());
    }

    @AfterEach
    void stopApplication() {
        application.stop(0);
        manager.close();
    }

    private ObjectNode server() {
        return Json.object().put("serverUrl", gitea.url());
    }

    private ObjectNode inRepo() {
        return Json.object().put("owner", GiteaServer.USER).put("repo", repo);
    }

    @Test
    void connect_wrongToken_isRefused() {
        assertThatThrownBy(() -> acme.connect("gitea", server().put("apiKey", "0".repeat(40))))
                .isInstanceOfSatisfying(
                        ConnectorException.class, e -> assertThat(e.code()).isEqualTo(CONNECTOR_CONFIG_INVALID));
    }

    @Test
    void call_issuesOverSeveralPages_areWrittenAndListed() throws Exception {
        acme.connect("gitea", server().put("apiKey", gitea.token()));
        IntStream.rangeClosed(1, 6)
                .forEach(i -> acme.call("gitea", "createIssue", inRepo().put("title", "Größe \"" + i + "\" & {more}")));
        acme.call("gitea", "updateIssue", inRepo().put("number", 3).put("state", "closed"));
        acme.call("gitea", "addComment", inRepo().put("number", 1).put("body", "Seen."));

        List<JsonNode> pages = Stream.iterate(
                        acme.call("gitea", "listIssues", inRepo().put("limit", 2)),
                        Objects::nonNull,
                        page -> page.has("next")
                                ? acme.call("gitea", "listIssues", inRepo().set("cursor", page.get("next")))
                                : null)
                .toList();

        assertThat(pages).hasSize(3);
        assertThat(pages.stream().flatMap(page -> page.findValuesAsString("number").stream()))
                .containsExactlyInAnyOrder("1", "2", "4", "5", "6");
        assertThat(Json.parse(gitea.api("GET", "/repos/tester/" + repo + "/issues/3", ""))
                        .path("title")
                        .asString())
                .isEqualTo("Größe \"3\" & {more}");
        assertThat(gitea.api("GET", "/repos/tester/" + repo + "/issues/1/comments", ""))
                .contains("Seen.");
        assertThat(acme.options("gitea", "repositories", new OptionQuery(repo, null))
                        .items())
                .containsExactly(new Option(repo, "tester/" + repo));
    }

    @Test
    void subscribe_issueOpenedAtGitea_arrivesBySignedWebhook() throws Exception {
        acme.connect("gitea", server().put("apiKey", gitea.token()));
        JdbcDataSource database = new JdbcDataSource();
        database.setURL("jdbc:h2:mem:" + repo + ";DB_CLOSE_DELAY=5");
        BlockingQueue<JsonNode> events = new LinkedBlockingQueue<>();
        try (Triggers triggers = Triggers.start(manager, database)) {
            triggers.onEvent(event -> events.add((JsonNode) event.data()));
            triggers.scope(acme.tenant()).subscribe("gitea", "issueOpened", inRepo());

            gitea.api("POST", "/repos/tester/" + repo + "/issues", "{\"title\":\"Login fails\"}");

            assertThat(Objects.requireNonNull(events.poll(60, TimeUnit.SECONDS), "No event came")
                            .path("title")
                            .asString())
                    .isEqualTo("Login fails");
            WebRequest forged = WebhookSigner.hmac("X-Gitea-Signature", "", Secret.of("guessed"))
                    .json(acme.webhookUrl("gitea").reveal(), "{}");
            assertThat(manager.handle(forged).status()).isEqualTo(401);
            acme.disconnect("gitea");
            assertThat(Json.parse(gitea.api("GET", "/repos/tester/" + repo + "/hooks", "")))
                    .isEmpty();
        }
    }

    @Test
    void authorize_userConsents_callsAndRefreshes() throws Exception {
        ObjectNode app = Json.object().put("name", repo).put("confidential_client", true);
        app.putArray("redirect_uris").add(manager.callbackUrl("gitea"));
        JsonNode client = Json.parse(gitea.api("POST", "/user/applications/oauth2", app.toString()));
        WebResponse redirect = acme.signInWith("oauth2")
                .authorize(
                        "gitea",
                        server().set("clientId", client.get("client_id"))
                                .set("clientSecret", client.get("client_secret")),
                        "/done");
        TestBrowser browser = new TestBrowser();
        browser.receive(redirect);

        WebResponse done =
                manager.handle(browser.get(consent(redirect.header("Location").orElseThrow())));
        assertThat(done.header("Location").orElseThrow()).endsWith("/done");
        acme.refresh("gitea", acme.accessToken("gitea"));

        assertThat(acme.call("gitea", "createIssue", inRepo().put("title", "By OAuth"))
                        .path("author")
                        .asString())
                .isEqualTo(GiteaServer.USER);
    }

    /** Fills in Gitea's forms as a user does, and returns the URL that it then sends the browser to. */
    private static String consent(String authorizeUrl) throws Exception {
        HttpClient browser = HttpClient.newBuilder()
                .cookieHandler(new CookieManager())
                .proxy(HttpClient.Builder.NO_PROXY)
                .build();
        submit(
                browser,
                gitea.url() + "/user/login",
                "/user/login",
                "user_name=" + GiteaServer.USER + "&password=" + GiteaServer.PASSWORD);
        return submit(browser, authorizeUrl, "/login/oauth/grant", "granted=true");
    }

    private static String submit(HttpClient browser, String pageUrl, String action, String typed) throws Exception {
        String page = browser.send(
                        HttpRequest.newBuilder(URI.create(pageUrl)).build(), HttpResponse.BodyHandlers.ofString())
                .body();
        String hidden = Pattern.compile("type=\"hidden\" name=\"(\\w+)\" value=\"([^\"]*)\"")
                .matcher(page)
                .results()
                .map(field -> "&" + field.group(1) + "=" + URLEncoder.encode(field.group(2), UTF_8))
                .collect(Collectors.joining());
        HttpRequest post = HttpRequest.newBuilder(URI.create(gitea.url() + action))
                .header("Content-Type", "application/x-www-form-urlencoded")
                .POST(HttpRequest.BodyPublishers.ofString(typed + hidden))
                .build();
        return browser.send(post, HttpResponse.BodyHandlers.discarding())
                .headers()
                .firstValue("Location")
                .orElseThrow();
    }
}
