package dev.patchbay.acceptance.http;

import static dev.patchbay.acceptance.http.StubServer.json;
import static dev.patchbay.acceptance.support.Failures.assertCode;
import static dev.patchbay.error.ErrorCode.CONNECTOR_HTTP_FAILED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_HTTP_UNAVAILABLE;
import static dev.patchbay.error.ErrorCode.CONNECTOR_PAYLOAD_TOO_LARGE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.Auth;
import dev.patchbay.Connector;
import dev.patchbay.crypto.Secret;
import dev.patchbay.http.ApiClient;
import dev.patchbay.http.ApiException;
import dev.patchbay.http.ApiResponse;
import dev.patchbay.http.WebResponse;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Reading replies: errors, sizes, downloads and what is reported of them. */
class ReplyTest extends HttpFixture {
    @Test
    void send_refused_throwsWithStatusAndARedactedExcerpt() {
        api.next(WebResponse.text(422, "Bad key " + KEY + "\nand pin my-pin " + "x".repeat(1000)));

        ApiException error = assertFails(
                CONNECTOR_HTTP_FAILED, client().post("/users/{id}", "ann").form("pin", Secret.of("my-pin")));

        assertThat(error.status()).isEqualTo(422);
        assertThat(error.retryable()).isFalse();
        assertThat(error.excerpt())
                .startsWith("Bad key ******** and pin ******** x")
                .hasSize(303);
        assertThat(error).hasMessageStartingWith("POST /users/{id} at 127.0.0.1 answered 422");
    }

    @Test
    void failedWhenAndAcceptAnyStatus_decideWhatAFailureIs() {
        ApiClient http =
                client(rules().failedWhen(reply -> !reply.json().path("ok").asBoolean(true)));
        api.next(json(200, "{'ok':false}"), WebResponse.of(404));

        assertThat(assertFails(CONNECTOR_HTTP_FAILED, http.get("/")).status()).isEqualTo(200);
        assertThat(http.get("/").acceptAnyStatus().send().status()).isEqualTo(404);
    }

    @Test
    void send_replyOfAnotherShape_fails() {
        api.next(WebResponse.text(200, "<html>"));

        assertCode(CONNECTOR_HTTP_FAILED, () -> client().get("/").send(RequestTest.Created.class));
    }

    @Test
    void maxReplyBytes_gzip_countsInflatedBytes() throws IOException {
        ApiClient http = client(rules().maxReplyBytes(100_000));
        api.next(gzipped(100_000), gzipped(100_001), gzipped(100_001));

        assertThat(http.get("/").send().body()).hasSize(100_000);
        assertCode(CONNECTOR_PAYLOAD_TOO_LARGE, http.get("/")::send);
        assertThat(http.get("/").maxReplyBytes(200_000).send().body()).hasSize(100_001);
    }

    @Test
    void maxReplyBytes_endlessReply_isCutOff() {
        api.nextScript(exchange -> {
            exchange.sendResponseHeaders(200, 0);
            while (true) {
                exchange.getResponseBody().write(new byte[8192]);
            }
        });

        assertCode(CONNECTOR_PAYLOAD_TOO_LARGE, client().get("/")::send);
    }

    @Test
    void download_afterARetry_writesOnlyTheSuccessfulBodyOnce() {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        api.next(WebResponse.text(503, "busy"), WebResponse.text(200, "content").withHeader("X-Remaining", "0"));

        client(rules().rateLimitedWhen(reply -> reply.header("X-Remaining").map(left -> Duration.ZERO)))
                .get("/file")
                .download(file);

        assertThat(file.toString(UTF_8)).isEqualTo("content");
    }

    @Test
    void download_breaksOffHalfway_isNotRetried() {
        api.nextScript(exchange -> {
            exchange.sendResponseHeaders(200, 100_000);
            exchange.getResponseBody().write(new byte[50_000]);
            exchange.getResponseBody().flush();
            throw new IOException("The server goes away");
        });

        assertThat(assertCode(
                                CONNECTOR_HTTP_UNAVAILABLE,
                                () -> client().get("/file").download(new ByteArrayOutputStream()))
                        .retryable())
                .isFalse();
        assertThat(api.requests()).hasSize(1);
    }

    @Test
    void spansAndLogs_keyInTheQuery_showTheTemplateAndNoValue() {
        try (Transcript transcript = new Transcript()) {
            ApiClient http = client(
                    Connector.builder("service", Service.class)
                            .auth(Auth.apiKeyQuery("key", Service::key))
                            .api(api.url()),
                    rig.builder().observer(transcript));
            api.next(json(200, "{'private':'reply-text'}")).dropNext();

            http.get("/users/{id}", "user-value").query("q", "query-value").send();
            ApiException error = assertFails(CONNECTOR_HTTP_UNAVAILABLE, http.post(api.url() + "/hooks/path-secret"));

            assertThat(transcript.text() + error)
                    .contains(
                            "http.request url.template=/users/{id}",
                            "http.request http.response.status_code=200",
                            "http.request server.address=127.0.0.1")
                    .doesNotContain(KEY, "user-value", "query-value", "path-secret", "reply-text");
        }
    }

    private static WebResponse gzipped(int length) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(new byte[length]);
        }
        return WebResponse.of(200, "application/octet-stream", packed.toByteArray())
                .withHeader("Content-Encoding", "gzip");
    }

    @Test
    void send_moreJsonTokensThanTheLimit_isRefusedAsJsonAndReadableAsBytes() {
        String dense = "[" + "{},".repeat(500_000) + "{}]";
        api.on("/v1/dense", StubServer.json(200, dense));

        ApiResponse reply = client().get("/dense").send();

        assertThat(assertCode(CONNECTOR_PAYLOAD_TOO_LARGE, reply::json)).hasMessageContaining("maxJsonTokens");
        assertThat(reply.body()).hasSize(dense.length());
        ApiClient raised = client(connector(rules()), rig.builder().maxJsonTokens(1_000_004));
        assertThat(raised.get("/dense").send(JsonNode.class).size()).isEqualTo(500_001);
    }
}
