package dev.patchbay.definitions;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.patchbay.http.WebRequest;
import dev.patchbay.testkit.FakeProvider;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.io.StringReader;
import java.net.CookieManager;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckTest {
    private static final String FILE = """
            name: Desk
            fields:
              team: The name of your team.
              apiKey: {secret: true}
            auth:
              apiKey: {query: {key: "{apiKey}"}}
              oauth2: {authorizeUrl: "%s", tokenUrl: "%s"}
            api: %s
            test: GET /me
            actions:
              open:
                input: {subject: , priority: {type: integer, default: 3}}
                request: POST /teams/{team}/tickets
                body: {subject: "{subject}", priority: "{priority}", key: "{apiKey}"}
            """;

    @RegisterExtension
    final Trial trial = new Trial();

    private final ByteArrayOutputStream printed = new ByteArrayOutputStream();

    private int run(String typed, Map<String, String> environment, String... arguments) {
        return Check.run(
                List.of(arguments),
                new Terminal(
                        new BufferedReader(new StringReader(typed)),
                        new PrintStream(printed, true, UTF_8),
                        Optional.empty(),
                        environment));
    }

    private String output() {
        return printed.toString(UTF_8);
    }

    private String scripted() {
        return trial.write("desk.yaml", FILE.formatted("BASE/authorize", "BASE/token", "BASE"))
                .toString();
    }

    @Test
    void run_severalFiles_reportsEachAndSendsNothing() {
        Path wrong = trial.write(
                "wrong.yaml", "name: Wrong\nauth: {oauth2: {issuer: 'https://a.example', requireIssuer: maybe}}");

        assertThat(run("", Map.of(), scripted(), wrong.toString())).isEqualTo(1);
        assertThat(output())
                .contains(
                        "desk.yaml has no mistakes",
                        "ways to sign in: apiKey, oauth2",
                        "actions: open",
                        wrong + ":2: auth.oauth2.requireIssuer");
        assertThat(trial.seen).isEmpty();
    }

    @Test
    void run_call_asksForWhatIsMissingAndPrintsMaskedRequests() {
        trial.reply("{}").reply("{'id':7,'echo':'key-123456'}");

        int status = run(
                "sales\nHelp me\n\n",
                Map.of("PATCHBAY_FIELD_API_KEY", "key-123456"),
                scripted(),
                "--call",
                "open",
                "--allow-host=127.0.0.1");

        assertThat(status).as(output()).isZero();
        assertThat(trial.lines()).containsExactly("GET /me?key=key-123456", "POST /teams/sales/tickets?key=key-123456");
        assertThat(output())
                .contains(
                        "The name of your team.",
                        "> GET " + trial.url() + "/me?key=",
                        "the test passed",
                        "\"subject\":\"Help me\",\"priority\":3",
                        "< 200",
                        "\"id\" : 7")
                .doesNotContain("key-123456");
    }

    @Test
    void run_keyRefused_failsWithTheProvidersWords() {
        trial.reply(401, "{'error':'Unknown key'}");

        assertThat(run(
                        "key-123456\n",
                        Map.of(),
                        scripted(),
                        "--try",
                        "--field",
                        "team=sales",
                        "--allow-host",
                        "127.0.0.1"))
                .isEqualTo(1);
        assertThat(output())
                .contains("< 401", "CONNECTOR_CONFIG_INVALID", "Unknown key")
                .doesNotContain("key-123456");
    }

    @Test
    void run_oauth_takesABrowserThroughConsentAndShowsNoToken() throws Exception {
        try (FakeProvider provider = FakeProvider.start()) {
            Path file = trial.write(
                    "desk.yaml", FILE.formatted(provider.authorizeUrl(), provider.tokenUrl(), provider.apiUrl()));
            CompletableFuture<Integer> status = CompletableFuture.supplyAsync(() -> run(
                    provider.clientId() + "\n" + provider.clientSecret().reveal() + "\nsales\n",
                    Map.of(),
                    file.toString(),
                    "--auth",
                    "oauth2",
                    "--get",
                    "/things",
                    "--port",
                    "0",
                    "--allow-host",
                    "127.0.0.1"));
            await().atMost(Duration.ofSeconds(30)).until(() -> output().contains("in your browser") || status.isDone());

            HttpClient browser = HttpClient.newBuilder()
                    .cookieHandler(new CookieManager())
                    .followRedirects(HttpClient.Redirect.ALWAYS)
                    .build();
            URI start = URI.create(output().replaceFirst("(?s).*Open (\\S+) in your browser.*", "$1"));
            String page = browser.send(HttpRequest.newBuilder(start).build(), HttpResponse.BodyHandlers.ofString())
                    .body();

            assertThat(page).startsWith("Signed in.");
            assertThat(status.get(30, TimeUnit.SECONDS)).as(output()).isZero();
            WebRequest exchange = provider.requests(provider.tokenUrl()).get(0);
            String token = provider.requests(provider.apiUrl() + "/things")
                    .get(0)
                    .header("Authorization")
                    .orElseThrow()
                    .substring("Bearer ".length());
            assertThat(output())
                    .contains("> POST " + provider.tokenUrl(), "grant_type=authorization_code", "/things")
                    .doesNotContain(
                            token,
                            provider.clientSecret().reveal(),
                            exchange.header("Authorization").orElseThrow())
                    .doesNotContainPattern("code(_verifier)?=[\\w-]");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "--cal x, Did you mean --call?",
        "--call, --call needs a value",
        "--auth apiKey, Add --try",
        "--call opne, Did you mean open?"
    })
    void run_wrongArguments_nameTheCure(String arguments, String cure) {
        assertThat(run("", Map.of(), (scripted() + " " + arguments).split(" ", -1)))
                .isPositive();
        assertThat(output()).contains(cure);
    }
}
