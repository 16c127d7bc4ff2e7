package dev.patchbay.acceptance.http;

import static dev.patchbay.acceptance.support.Failures.assertCode;
import static dev.patchbay.error.ErrorCode.CONNECTOR_HTTP_FAILED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_HTTP_UNAVAILABLE;
import static dev.patchbay.error.ErrorCode.CONNECTOR_INTERRUPTED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_RATE_LIMITED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.patchbay.Api;
import dev.patchbay.crypto.Secret;
import dev.patchbay.http.ApiClient;
import dev.patchbay.http.ApiException;
import dev.patchbay.http.WebRequest;
import dev.patchbay.http.WebResponse;
import dev.patchbay.spi.Observation;
import dev.patchbay.spi.Observer;
import dev.patchbay.spi.Operation;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Retries, deadlines and rate limits. */
class RetryTest extends HttpFixture {
    private static final Duration BRIEF = Duration.ofMillis(300);

    @ParameterizedTest
    @CsvSource({
        "GET, 500, 2",
        "PUT, 503, 2",
        "DELETE, 408, 2",
        "POST, 429, 2",
        "POST, 500, 1",
        "POST, 503, 1",
        "PATCH, 502, 1",
        "POST, 408, 1",
        "GET, 404, 1",
        "GET, 501, 1"
    })
    void send_failure_isRepeatedOnlyWhereThatIsHarmless(String method, int status, int requests) {
        api.on("/v1/a", WebResponse.of(status).withHeader("Retry-After", "0"));

        ApiException error = assertFails(
                status == 429 ? CONNECTOR_RATE_LIMITED : CONNECTOR_HTTP_FAILED,
                client(rules().maxAttempts(2)).request(method, "/a"));

        assertThat(api.requests()).hasSize(requests);
        assertThat(error.retryable()).isEqualTo(requests > 1);
    }

    @Test
    void send_replyLost_repeatsAWriteOnlyIfItIsDeclaredIdempotent() {
        ApiClient http = client();
        api.dropNext().dropNext();

        assertThat(assertFails(CONNECTOR_HTTP_UNAVAILABLE, http.post("/once")))
                .hasMessageContaining("may have taken effect")
                .matches(error -> !((ApiException) error).retryable());
        http.post("/again").idempotent(true).send();

        assertThat(api.targets()).containsExactly("/v1/once", "/v1/again", "/v1/again");
    }

    @Test
    void send_writeSucceededAndItsResultFails_isNotRepeated() {
        api.next(StubServer.redirect(303, "/result"), WebResponse.of(429));

        assertThat(assertFails(CONNECTOR_RATE_LIMITED, client().post("/orders")).retryable())
                .isFalse();
        assertThat(api.requests()).extracting(WebRequest::method).containsExactly("POST", "GET");
    }

    @Test
    void send_writeThatNeverLeft_mayBeRepeated() throws IOException {
        // Bound but not listening: the port is this test's, and refuses connections.
        try (Socket closed = new Socket()) {
            closed.bind(new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0));

            ApiException error = assertFails(
                    CONNECTOR_HTTP_UNAVAILABLE,
                    client(rules().maxAttempts(1)).post("http://127.0.0.1:" + closed.getLocalPort()));

            assertThat(error.retryable()).isTrue();
            assertThat(error.status()).isZero();
        }
    }

    @Test
    void send_retryAfterWithinTheCap_isWaitedFor() {
        ApiClient http = client();
        api.next(WebResponse.of(429).withHeader("Retry-After", "1"));
        long start = System.nanoTime();

        http.post("/").send();

        assertThat(Duration.ofNanos(System.nanoTime() - start)).isGreaterThanOrEqualTo(Duration.ofSeconds(1));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "31 | 31",
                "Thu, 15 Jan 2026 12:02:00 GMT | 120",
                "99999999999 | 99999999999",
                "Thursday, 15-Jan-26 12:02:00 GMT | 120",
                "Thu Jan 15 12:02:00 2026 | 120",
                "Sun Feb  1 12:00:00 2026 | 1468800",
                "2026-01-15T13:02:00+01:00 | 120",
                "1768478520 | 120",
                "1768478520000 | 120",
                "90.0, 90 | 90"
            })
    void send_retryAfterPastTheCap_isHandedToTheCaller(String header, long seconds) {
        api.next(WebResponse.of(429).withHeader("Retry-After", header));

        assertThat(assertFails(CONNECTOR_RATE_LIMITED, client().get("/").timeout(Duration.ofHours(1)))
                        .retryAfter())
                .contains(Duration.ofSeconds(seconds));
        assertThat(api.requests()).hasSize(1);
    }

    @Test
    void rateLimitedWhen_providersOwnSignal_isTreatedAsThrottling() {
        ApiClient http = client(rules().rateLimitedWhen(
                        reply -> reply.header("X-Reset").map(seconds -> Duration.ofSeconds(Long.parseLong(seconds)))));
        api.next(
                WebResponse.of(403).withHeader("X-Reset", "-5"),
                WebResponse.of(403).withHeader("X-Reset", "900"));

        assertThat(assertFails(CONNECTOR_RATE_LIMITED, http.post("/")).retryAfter())
                .contains(Duration.ofMinutes(15));
    }

    @Test
    void timeout_serverIsSilent_endsTheRequest() {
        api.hangNext();

        assertThat(assertFails(
                        CONNECTOR_HTTP_UNAVAILABLE,
                        client(rules().timeout(BRIEF)).get("/")))
                .hasMessageContaining("deadline");
    }

    @Test
    void timeout_replyTricklesForEver_endsTheRequest() {
        api.nextScript(exchange -> {
            exchange.sendResponseHeaders(200, 0);
            while (true) {
                exchange.getResponseBody().write('x');
                exchange.getResponseBody().flush();
                Thread.sleep(20);
            }
        });

        assertThat(assertFails(CONNECTOR_HTTP_UNAVAILABLE, client().get("/").timeout(BRIEF)))
                .hasMessageContaining("deadline");
    }

    @Test
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void timeout_tlsHandshakeIsNeverAnswered_endsTheRequest() throws IOException {
        try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}))) {
            ApiException error = assertFails(
                    CONNECTOR_HTTP_UNAVAILABLE,
                    client().post("https://127.0.0.1:" + silent.getLocalPort()).timeout(BRIEF));

            assertThat(error).hasMessageContaining("deadline");
            assertThat(error.retryable()).isTrue();
        }
    }

    @Test
    void rateLimit_usedUp_holdsAcrossNodesForThatConnectionAndWindowOnly() {
        Api.Builder limited = rules().rateLimit(2, Duration.ofMinutes(1));
        ApiClient one = client(limited);
        ApiClient two = client(limited);
        acme.account("other").connect(service, new Service(Secret.of(KEY)));

        one.get("/").send();
        two.get("/").send();

        assertThat(assertCode(CONNECTOR_RATE_LIMITED, one.get("/")::send).retryAfter())
                .contains(Duration.ofMinutes(1));
        acme.account("other").http(service).get("/").send();
        rig.clock.advance(Duration.ofMinutes(1));
        one.get("/").send();
        assertThat(api.requests()).hasSize(4);
    }

    @Test
    void rateLimit_nextWindowIsWithinTheDeadline_waitsForIt() {
        AtomicInteger asked = new AtomicInteger();
        Observer passingTime = new Observer() {
            @Override
            public Observation start(Operation operation) {
                if (operation.name().equals("adapter.value.increment") && asked.incrementAndGet() == 3) {
                    rig.clock.advance(Duration.ofMillis(50));
                }
                return Observation.NONE;
            }
        };
        ApiClient http = client(
                connector(rules().rateLimit(1, Duration.ofMillis(50))),
                rig.builder().observer(passingTime));

        http.get("/").send();
        http.get("/").send();

        assertThat(asked).hasValue(4);
        assertThat(api.requests()).hasSize(2);
    }

    @Test
    void send_threadInterrupted_closesTheSocketAndSendsNothingMore() throws Exception {
        try (ServerSocket silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            ApiClient client = client(
                    Api.builder("http://127.0.0.1:" + silent.getLocalPort()).timeout(Duration.ofHours(1)));
            FutureTask<List<ApiException>> failures = new FutureTask<>(() -> List.of(
                    assertFails(CONNECTOR_INTERRUPTED, client.post("/first")),
                    assertFails(CONNECTOR_INTERRUPTED, client.post("/second"))));
            Thread sender = new Thread(failures);
            sender.start();
            try (Socket request = silent.accept()) {
                request.setSoTimeout(90_000);
                assertThat(request.getInputStream().read()).isEqualTo('P');

                sender.interrupt();

                // The first may have taken effect, and the second never left.
                assertThat(failures.get(90, TimeUnit.SECONDS))
                        .extracting(ApiException::retryable)
                        .containsExactly(false, true);
                assertThat(catchThrowable(() -> request.getInputStream().readAllBytes()))
                        .satisfiesAnyOf(
                                end -> assertThat(end).isNull(),
                                end -> assertThat(end).isInstanceOf(java.net.SocketException.class));
            }
        }
    }

    @Test
    void spans_retriesAndRedirects_countTheResends() {
        try (Transcript transcript = new Transcript()) {
            api.next(WebResponse.of(429).withHeader("Retry-After", "1700000000"), StubServer.redirect(302, "/moved"));

            client(connector(rules()), rig.builder().observer(transcript))
                    .get("/")
                    .send();

            assertThat(transcript.text().lines().filter(line -> line.contains("resend_count")))
                    .containsExactly(
                            "http.request http.request.resend_count=1", "http.request http.request.resend_count=2");
        }
    }
}
