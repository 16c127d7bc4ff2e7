package dev.patchbay.acceptance.http;

import static dev.patchbay.acceptance.http.StubServer.json;
import static dev.patchbay.acceptance.support.Failures.assertCode;
import static dev.patchbay.acceptance.support.Packing.header;
import static dev.patchbay.acceptance.support.Packing.pack;
import static dev.patchbay.error.ErrorCode.CONNECTOR_HTTP_FAILED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_PAYLOAD_TOO_LARGE;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.Connector;
import dev.patchbay.OAuth2;
import dev.patchbay.ScopedConnectors;
import dev.patchbay.crypto.Secret;
import dev.patchbay.http.ApiClient;
import dev.patchbay.http.ApiException;
import dev.patchbay.http.ApiResponse;
import dev.patchbay.http.WebResponse;
import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Replies in other compressions and charsets, and replies that are not what they should be. */
class ReplyEncodingTest extends HttpFixture {
    record Person(String name) {}

    @Test
    void send_anyCompressionAndCharset_readsTheSameValue() {
        ApiClient http = client();
        Random random = new Random(14);
        for (String codings : List.of("gzip", "X-GZIP", "deflate", "raw", "deflate, gzip")) {
            for (String charset : List.of("UTF-8", "windows-1252", "ISO-8859-1", "UTF-16", "UTF-16LE", "IBM850")) {
                String name = "Ren\u00e9e "
                        + random.ints(random.nextInt(9000), 'a', 'z')
                                .mapToObj(Character::toString)
                                .collect(Collectors.joining());
                String text = "{\"name\":\"" + name + "\"}";
                api.next(reply(
                        200,
                        "application/json; charset=\"" + charset + '"',
                        header(codings),
                        pack(codings, text.getBytes(Charset.forName(charset)))));

                ApiResponse reply = http.get("/").send();

                assertThat(reply.as(Person.class))
                        .as("%s in %s", charset, codings)
                        .isEqualTo(new Person(name));
                assertThat(reply.text()).isEqualTo(text);
                assertThat(reply.headers()).doesNotContainKeys("Content-Encoding", "Content-Length");
            }
        }
        assertThat(api.last().header("Accept-Encoding")).contains("gzip, deflate");
    }

    @ParameterizedTest
    @ValueSource(strings = {"gzip", "UTF-8", "none", "identity"})
    void send_plainUtf8UnderWrongLabels_isRead(String coding) {
        api.next(
                reply(200, "text/html; charset=iso-8859-1", coding, "\ufeff{\"name\":\"Ren\u00e9e\"}".getBytes(UTF_8)));

        assertThat(client().get("/").send(Person.class)).isEqualTo(new Person("Ren\u00e9e"));
    }

    @ParameterizedTest
    @CsvSource({"gzip, -1", "gzip, 0", "deflate, 0", "br, 0"})
    void send_emptyBodyLabelledCompressed_isEmpty(String coding, int framing) {
        api.nextScript(exchange -> {
            exchange.getResponseHeaders().set("Content-Encoding", coding);
            exchange.sendResponseHeaders(201, framing);
        });

        assertThat(client().post("/").send().body()).isEmpty();
    }

    @Test
    void download_gzipInSeveralMembers_hasThemAll() {
        byte[] member = pack("gzip", "part ".getBytes(UTF_8));
        api.nextScript(exchange -> {
            exchange.getResponseHeaders().set("Content-Encoding", "gzip");
            exchange.sendResponseHeaders(200, 0);
            for (int i = 0; i < 50; i++) {
                exchange.getResponseBody().write(member);
                exchange.getResponseBody().flush();
            }
        });
        ByteArrayOutputStream file = new ByteArrayOutputStream();

        client().get("/").download(file);

        assertThat(file.toString(UTF_8)).isEqualTo("part ".repeat(50));
    }

    @ParameterizedTest
    @ValueSource(strings = {"raw", "gzip, gzip"})
    void maxReplyBytes_otherCompressions_countInflatedBytes(String codings) {
        api.next(reply(200, "text/plain", header(codings), pack(codings, new byte[100_001])));

        assertCode(CONNECTOR_PAYLOAD_TOO_LARGE, client().get("/").maxReplyBytes(100_000)::send);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"br | Content-Encoding of 'br'", "deflate | is damaged", "gzip,gzip,gzip,gzip | over 3 layers"})
    void send_bodyCannotBeInflated_saysSoAndKeepsTheStatus(String coding, String cause) {
        ApiClient http = client();
        api.next(
                reply(503, "text/plain", coding, new byte[] {7, 7, 7}),
                reply(201, "text/plain", coding, new byte[] {7, 7, 7}));

        ApiException error = assertFails(CONNECTOR_HTTP_FAILED, http.get("/"));

        assertThat(error).hasMessageContaining(cause);
        assertThat(error.status()).isEqualTo(201);
        assertThat(error.retryable()).isFalse();
    }

    @ParameterizedTest
    @CsvSource({
        "<!doctype html><title>Sign in</title>, is HTML",
        "'', is empty",
        "OK, is not valid JSON",
        "\"Ren\u00e9e\", UTF-8"
    })
    void send_successThatIsNotJson_saysWhatItIs(String body, String cause) {
        api.next(WebResponse.of(200, "application/json", body.getBytes(ISO_8859_1)));

        assertThat(assertCode(CONNECTOR_HTTP_FAILED, () -> client().get("/").send(JsonNode.class)))
                .hasMessageContaining(cause);
    }

    @Test
    void tokenRequest_replyIsCompressedOrInAnotherCharset_givesItsToken() {
        Connector<Person> erp = Connector.builder("erp", Person.class)
                .auth(OAuth2.clientCredentials(api.url())
                        .client("id", Secret.of("secret"))
                        .build())
                .build();
        ScopedConnectors tenant = rig.acme(erp);
        long expiry = rig.clock.instant().plusSeconds(600).toEpochMilli();
        byte[] body =
                ("{\"access_token\":\"first\",\"name\":\"\u00e9\",\"expires_at\":" + expiry + "}").getBytes(ISO_8859_1);
        api.next(
                reply(200, "application/json;charset=latin1", "deflate", pack("raw", body)),
                json(200, "{'access_token':'second'}"));

        tenant.connect(erp, new Person(""));

        assertThat(tenant.accessToken(erp)).isEqualTo(Secret.of("first"));
        rig.clock.advance(Duration.ofMinutes(11));
        assertThat(tenant.accessToken(erp)).isEqualTo(Secret.of("second"));
    }

    @Test
    void redirect_locationHasRawSpacesAndBytes_isFollowed() {
        api.nextScript(exchange -> {
            exchange.getResponseHeaders()
                    .set("Location", api.url() + "/store/Q1 r\u00c3\u00a9port.pdf?name=a b&sig=x%2By");
            exchange.sendResponseHeaders(302, -1);
        });

        client().get("/").send();

        assertThat(api.last().url()).isEqualTo("/store/Q1%20r%C3%A9port.pdf?name=a%20b&sig=x%2By");
    }

    private static WebResponse reply(int status, String type, String coding, byte[] body) {
        return WebResponse.of(status, type, body).withHeader("Content-Encoding", coding);
    }
}
