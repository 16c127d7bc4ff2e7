package dev.patchbay.acceptance.webhook;

import static dev.patchbay.acceptance.support.Packing.header;
import static dev.patchbay.acceptance.support.Packing.pack;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.Connector;
import dev.patchbay.ConnectorManager;
import dev.patchbay.ScopedConnectors;
import dev.patchbay.Webhook;
import dev.patchbay.acceptance.support.Rig;
import dev.patchbay.event.ConnectorEvent;
import dev.patchbay.http.WebRequest;
import dev.patchbay.schema.Json;
import dev.patchbay.webhook.Delivery;
import dev.patchbay.webhook.signature.Signatures;
import java.io.ByteArrayInputStream;
import java.math.BigDecimal;
import java.net.URLEncoder;
import java.nio.charset.Charset;
import java.security.GeneralSecurityException;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Deliveries in other compressions, charsets and forms. */
class WebhookEncodingTest {
    private static final String JSON = "application/json";
    private static final String FORM = "application/x-www-form-urlencoded";
    private static final String MULTIPART = "multipart/form-data; boundary=\"cut\"";
    private static final int MAX_BYTES = 100_000;

    record None() {}

    record Person(String name) {}

    enum Reason {
        DECLINED
    }

    record Order(long id, int quantity, BigDecimal amount, OffsetDateTime created, Reason reason) {}

    @AutoClose
    private final Rig rig = Rig.inMemory();

    private final List<Delivery<?>> handled = new ArrayList<>();
    private ConnectorManager manager;
    private String url;

    @Test
    void handle_anyFormatCharsetAndCompressionSignedBeforeOrAfter_givesTheSamePayload() {
        start(Person.class);
        Random random = new Random(14);
        List<List<String>> alphabets = List.of(
                List.of("UTF-8", "\u6771\u00e9"),
                List.of("windows-1252", "\u20ac\u00df"),
                List.of("Shift_JIS", "\u8868\u30bd"),
                List.of("KOI8-R", "\u0436\u044f"));
        for (int round = 0; round < 120; round++) {
            List<String> alphabet = alphabets.get(random.nextInt(alphabets.size()));
            Charset charset = Charset.forName(alphabet.get(0));
            String name = alphabet.get(1) + " +&=%;--cut " + random.nextInt();
            String type = List.of(JSON, FORM, MULTIPART).get(round % 3);
            byte[] plain = (switch (type) {
                        case JSON -> "{\"name\":\"" + name + "\"}";
                        case FORM -> "name=" + URLEncoder.encode(name, charset);
                        default -> part("name=name", name) + "--cut--";
                    })
                    .getBytes(charset);
            String codings = List.of("", "gzip", "deflate", "raw", "raw, gzip").get(random.nextInt(5));
            byte[] sent = codings.isEmpty() ? plain : pack(codings, plain);

            assertThat(post(type + "; charset=" + charset, header(codings), sent, random.nextBoolean() ? sent : plain))
                    .isEqualTo(200);
            assertThat(handled.get(round).payload()).isEqualTo(new Person(name));
            assertThat(handled.get(round).request().body()).isEqualTo(sent);
        }
    }

    @Test
    void handle_compressedAndSignedForOtherBytes_isRefused() {
        start(Person.class);

        assertThat(post(JSON, "gzip", pack("gzip", bytes("{\"name\":\"Eve\"}")), bytes("{\"name\":\"Ada\"}")))
                .isEqualTo(401);
        assertThat(handled).isEmpty();
    }

    @Test
    void handle_inflatesPastALimit_isRefused() {
        start(JsonNode.class);
        byte[] large = pack("gzip", bytes(" ".repeat(MAX_BYTES - 1) + "{}"));
        byte[] manyMembers = new String(pack("gzip", new byte[0]), ISO_8859_1)
                .repeat(100_000)
                .getBytes(ISO_8859_1);
        String dense = "[\"\u00e9\"," + "0,".repeat(2000) + "0]";

        assertThat(post(JSON, "gzip", pack("gzip", bytes(" ".repeat(MAX_BYTES - 2) + "{}"))))
                .isEqualTo(200);
        assertThat(post(JSON, "gzip", large)).isEqualTo(413);
        assertThat(post(JSON, "gzip", large, new byte[0])).isEqualTo(401);
        assertThat(post(JSON, "gzip, gzip", pack("gzip", manyMembers))).isIn(400, 413);
        assertThat(post(JSON, "gzip", pack("gzip", bytes(dense)))).isEqualTo(413);
        assertThat(post(JSON + ";charset=latin1", "", dense.getBytes(ISO_8859_1)))
                .isEqualTo(413);
        assertThat(post(MULTIPART, "", bytes(part("name=payload", dense) + "--cut--")))
                .isEqualTo(413);
        assertThat(handled).hasSize(1);
    }

    @Test
    void handle_payloadIsBytes_getsThemAsTheyCame() {
        start(byte[].class);
        for (byte[] sent : List.of(
                bytes("<order/>"),
                pack("gzip", bytes("<order/>")),
                pack("gzip", new byte[MAX_BYTES + 1]),
                new byte[0])) {
            assertThat(post("text/xml", "gzip", sent)).isEqualTo(200);
            assertThat(handled.remove(0).payload()).isEqualTo(sent);
        }
    }

    @Test
    void handle_multipartWithFilesAndRepeatedNames_keepsThemAll() {
        start(JsonNode.class);
        String body = "preamble\r\n" + part("name=\"to\"", "a") + part("name=\"to\"", "b\r\n--cutter")
                + part("name=empty", "")
                + part("filename=\"x; name=y\"; name=\"file\"\r\ncontent-type: image/png", "\u00ff\r\n")
                + part("name=note\r\nContent-Type: text/plain; charset=iso-8859-7", "\u00e1") + "--cut--\r\n";

        assertThat(post(MULTIPART, "", body.getBytes(ISO_8859_1))).isEqualTo(200);
        assertThat(handled.get(0).payload()).isEqualTo(Json.parse("""
                {"to": ["a", "b\\r\\n--cutter"], "empty": "", "note": "\u03b1",
                 "file": {"fileName": "x; name=y", "contentType": "image/png", "base64": "/w0K"}}"""));
    }

    @ParameterizedTest
    @CsvSource({
        "name=%E1&charset=iso-8859-7, '', \u03b1",
        "name=Ren%E9e, '', Ren\u00e9e",
        "name=Ren%C3%A9e&charset=windows-1252, '', Ren\u00e9e",
        "{\"name\":\"Ada\"}, br, Ada"
    })
    void handle_headersDoNotDescribeTheBody_isStillRead(String body, String coding, String name) {
        start(Person.class);

        assertThat(post(FORM, coding, bytes(body))).isEqualTo(200);
        assertThat(handled.get(0).payload()).isEqualTo(new Person(name));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            application/json                  | ''      | ''                   | The body is empty
            application/json                  | gzip    | ' '                  | The body is empty
            application/json                  | br      | xyz                  | Content-Encoding of 'br'
            application/json                  | deflate | xyz                  | is damaged
            application/json                  | ''      | {"id":"\u00e9t\u00e9"} | not in UTF-8
            application/json                  | ''      | {"reason":"BLOCKED"} | reason: must be one of
            text/xml                          | ''      | <order/>             | XML
            multipart/form-data               | ''      | --cut                | no boundary
            multipart/form-data; boundary=cut | ''      | '--cut a'            | ends before its closing boundary
            """)
    void handle_unreadableBody_gets400WithTheCause(String type, String coding, String body, String cause) {
        start(Order.class);

        assertThat(post(type, coding, body.getBytes(ISO_8859_1))).isEqualTo(400);
        assertThat(rig.events(ConnectorEvent.WebhookFailed.class).get(0).error())
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @ValueSource(classes = {JsonNode.class, None.class, Void.class})
    void handle_emptyBodyWhereNoFieldIsExpected_isDelivered(Class<?> type) {
        start(type);

        assertThat(post(JSON, "", new byte[0])).isEqualTo(200);
        assertThat(handled).hasSize(1);
    }

    @Test
    void handle_damagedMultipart_neverFailsInAnotherWayThan400() {
        start(JsonNode.class);
        String whole = part("name=a", "1") + part("name=\"b\"; filename=\"c\"", "") + "--cut--";
        Random random = new Random(16);
        for (int round = 0; round < 300; round++) {
            int from = random.nextInt(whole.length());
            String body = whole.substring(0, from) + whole.substring(random.nextInt(whole.length()));

            assertThat(post(MULTIPART, "", bytes(body))).as(body).isIn(200, 400);
        }
    }

    @Test
    void handle_numbersAndTimesAsSendersWriteThem_keepTheirValue() {
        start(Order.class);

        post(JSON, "", bytes("""
                {"id": 9007199254740993123, "quantity": 3.0, "amount": 1234567890.1234567890,
                 "created": "2024-03-04 05:06:07+01:00"}"""));

        assertThat(handled.get(0).payload())
                .isEqualTo(new Order(
                        9007199254740993123L,
                        3,
                        new BigDecimal("1234567890.1234567890"),
                        OffsetDateTime.parse("2024-03-04T05:06:07+01:00"),
                        null));
    }

    private <P> void start(Class<P> type) {
        Connector<None> hooks = Connector.builder("hooks", None.class)
                .webhook(Webhook.builder(None.class, type)
                        .verify(Signatures.github(), Inbox.SECRET)
                        .maxBodyBytes(MAX_BYTES)
                        .idempotencyKey(delivery -> null)
                        .handler((ctx, delivery) -> handled.add(delivery))
                        .build())
                .build();
        manager = rig.start(rig.builder().maxJsonTokens(1000).connector(hooks));
        ScopedConnectors acme = manager.scope("organization", "acme");
        acme.connect(hooks, new None());
        url = acme.webhookUrl(hooks).reveal();
    }

    private int post(String type, String coding, byte[] body) {
        return post(type, coding, body, body);
    }

    private int post(String type, String coding, byte[] body, byte[] signed) {
        try {
            Mac mac = Mac.getInstance("HmacSHA256");
            mac.init(new SecretKeySpec(bytes(Inbox.SECRET.reveal()), "HmacSHA256"));
            return manager.handle(WebRequest.builder("POST", url)
                            .header("Content-Type", type)
                            .header("Content-Encoding", coding)
                            .header(
                                    "X-Hub-Signature-256",
                                    "sha256=" + HexFormat.of().formatHex(mac.doFinal(signed)))
                            .body(new ByteArrayInputStream(body))
                            .build())
                    .status();
        } catch (GeneralSecurityException e) {
            throw new AssertionError(e);
        }
    }

    private static String part(String disposition, String content) {
        return "--cut\r\nContent-Disposition: form-data; " + disposition + "\r\n\r\n" + content + "\r\n";
    }

    private static byte[] bytes(String text) {
        return text.getBytes(UTF_8);
    }
}
