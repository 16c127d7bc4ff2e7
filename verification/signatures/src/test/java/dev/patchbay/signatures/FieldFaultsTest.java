package dev.patchbay.signatures;

import static dev.patchbay.signatures.Vendor.BODY;
import static dev.patchbay.signatures.Vendor.DISCORD_EVENTS;
import static dev.patchbay.signatures.Vendor.GITHUB;
import static dev.patchbay.signatures.Vendor.GRAPH;
import static dev.patchbay.signatures.Vendor.HUBSPOT;
import static dev.patchbay.signatures.Vendor.LINEAR;
import static dev.patchbay.signatures.Vendor.META;
import static dev.patchbay.signatures.Vendor.NOW;
import static dev.patchbay.signatures.Vendor.SENDGRID;
import static dev.patchbay.signatures.Vendor.SLACK;
import static dev.patchbay.signatures.Vendor.STANDARD_ED25519;
import static dev.patchbay.signatures.Vendor.STRIPE;
import static dev.patchbay.signatures.Vendor.TWILIO;
import static dev.patchbay.signatures.Vendor.URL;
import static dev.patchbay.signatures.Vendor.ZOOM;
import static dev.patchbay.signatures.Vendor.secret;
import static dev.patchbay.signatures.Vendor.withBody;
import static dev.patchbay.signatures.Vendor.withHeader;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.patchbay.crypto.Secret;
import dev.patchbay.http.WebRequest;
import dev.patchbay.http.WebResponse;
import dev.patchbay.schema.Json;
import dev.patchbay.webhook.SignatureScheme;
import dev.patchbay.webhook.Verdict;
import dev.patchbay.webhook.signature.Signatures;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The mistakes that webhook receivers are known to make. */
class FieldFaultsTest {
    @ParameterizedTest
    @EnumSource(
            mode = EnumSource.Mode.EXCLUDE,
            names = {"TELEGRAM", "GITLAB", "GRAPH"})
    void verify_bodyRebuilt_isRejected(Vendor vendor) {
        WebRequest sent = vendor.signer.json(URL, "{ \"webhookTimestamp\": 1790000000000 }\r\n");
        assertThat(vendor.accepts(sent)).isTrue();
        assertThat(vendor.rejects(
                        withBody(sent, Json.parse(sent.body()).toString().getBytes(UTF_8))))
                .isTrue();
    }

    @Test
    void verify_formEncodedAgain_isRejected() {
        WebRequest sent = SLACK.signer.form(URL, "text=%2A%20~");
        assertThat(SLACK.accepts(sent)).isTrue();
        assertThat(SLACK.rejects(withBody(sent, "text=*+%7E".getBytes(UTF_8)))).isTrue();
    }

    @Test
    void verify_bytesThatDecodeAlike_areToldApart() {
        WebRequest sent = GITHUB.signer
                .withHeader("Content-Type", "text/plain; charset=ISO-8859-1")
                .json(URL, "\uFFFD");
        assertThat(GITHUB.accepts(sent)).isTrue();
        assertThat(GITHUB.rejects(withBody(sent, new byte[] {(byte) 0xff}))).isTrue();
    }

    @ParameterizedTest
    @EnumSource
    void verify_upperCaseHeaderNamesInTurkish_isAccepted(Vendor vendor) {
        WebRequest sent = vendor.delivery();
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag("tr"));
        try {
            WebRequest.Builder upper = WebRequest.builder("POST", sent.url()).body(sent.body());
            sent.headers().forEach((name, values) -> upper.header(name.toUpperCase(Locale.ROOT), values.get(0)));
            assertThat(vendor.accepts(upper.build())).isTrue();
        } finally {
            Locale.setDefault(before);
        }
    }

    @ParameterizedTest
    @EnumSource
    void verify_rotation_needsOneLiveSecretAndSkipsUnusableOnes(Vendor vendor) {
        Secret empty = Secret.of("");
        Secret broken = Secret.of("whpk_!");
        Secret old = Secret.of("whsec_b2xk");
        assertThat(vendor.scheme.verify(vendor.delivery(), List.of(empty, broken, old, vendor.signer.secret()), NOW))
                .isEqualTo(Verdict.accept());
        assertThat(vendor.scheme.verify(vendor.delivery(), List.of(empty, broken, old), NOW))
                .isInstanceOf(Verdict.Rejected.class);
        assertThat(vendor.scheme.verify(vendor.delivery(), List.of(), NOW)).isInstanceOf(Verdict.Rejected.class);
    }

    @Test
    void verify_manyEntries_triesAllWithinTheLimits() {
        WebRequest stripe = STRIPE.delivery();
        String good = stripe.header("Stripe-Signature").orElseThrow();
        String wrong = "v1=" + "0".repeat(64) + ",";
        assertThat(STRIPE.accepts(
                        withHeader(stripe, "Stripe-Signature", "v1=zz,junk,," + wrong.repeat(100) + good + ",v1=00")))
                .isTrue();
        assertThat(STRIPE.verify(withHeader(stripe, "Stripe-Signature", wrong.repeat(200) + good)))
                .isEqualTo(Verdict.reject("The header Stripe-Signature is longer than 8192 characters."));

        WebRequest standard = STANDARD_ED25519.delivery();
        String entry = standard.header("webhook-signature").orElseThrow();
        assertThat(STANDARD_ED25519.accepts(
                        withHeader(standard, "webhook-signature", "v1a,!  v9,AAAA v1a,AAAA", entry)))
                .isTrue();
        assertThat(STANDARD_ED25519.rejects(withHeader(standard, "webhook-signature", "v1a,AAAA ".repeat(16) + entry)))
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource({
        "https://a.example:443/x?b=1&a=%2f, https://a.example/x?b=1&a=%2f, true",
        "http://a.example:80/x, http://a.example/x, true",
        "https://a.example/x, https://a.example:8443/x, true",
        "https://a.example:8443/x, https://a.example:8443/x, true",
        "https://[::1]:443/x, https://[::1]/x, true",
        "https://a.example:443/x, https://a.example:8443/x, false",
        "https://a.example:8443/x, https://a.example/x, false",
        "https://a.example/x?b=1&a=2, https://a.example/x?a=2&b=1, false",
        "https://a.example/x, http://a.example/x, false"
    })
    void twilio_urlSeenDiffers_onlyThePortMayVary(String signed, String seen, boolean accepted) {
        assertThat(TWILIO.accepts(TWILIO.signer.form(signed, "a=1").at(seen))).isEqualTo(accepted);
    }

    @Test
    void twilio_repeatedAndEmptyFields_areAllSigned() {
        WebRequest sent = TWILIO.signer.form(URL, "b=2&b=1&b=2&Z=&c=x=y");
        assertThat(TWILIO.accepts(sent)).isTrue();
        for (String body : List.of("b=2&Z=&c=x=y", "b=2&b=1&c=x=y", "b=2&b=1&Z=&c=x")) {
            assertThat(TWILIO.rejects(withBody(sent, body.getBytes(UTF_8))))
                    .as(body)
                    .isTrue();
        }
    }

    @Test
    void twilio_urlOnlySignature_coversNoOtherBody() {
        WebRequest empty = TWILIO.signer.form(URL, "");
        WebRequest get = withHeader(
                WebRequest.builder("GET", URL).headers(empty.headers()).build(), "Content-Type");
        assertThat(TWILIO.accepts(get)).isTrue();
        assertThat(TWILIO.rejects(withBody(get, BODY.getBytes(UTF_8)))).isTrue();
        assertThat(TWILIO.rejects(
                        withBody(withHeader(empty, "Content-Type", "application/json"), BODY.getBytes(UTF_8))))
                .isTrue();
        WebRequest relabelled = withHeader(TWILIO.delivery(), "Content-Type", "application/x-www-form-urlencoded");
        assertThat(TWILIO.rejects(withBody(relabelled, new byte[0]))).isTrue();
        assertThat(TWILIO.rejects(TWILIO.signer.form(URL, "a=" + "x".repeat(1 << 20))))
                .isTrue();
    }

    @ParameterizedTest
    @EnumSource
    void verify_time_windowIncludesItsLimitBothWays(Vendor vendor) {
        WebRequest sent = vendor.delivery();
        List<Secret> secrets = List.of(vendor.signer.secret());
        for (long sign : new long[] {1, -1}) {
            Instant limit = NOW.plusSeconds(sign * (vendor.window == 0 ? 1_000_000 : vendor.window));
            Instant past = vendor == HUBSPOT || vendor == LINEAR ? limit.plusMillis(sign) : limit.plusSeconds(sign);
            assertThat(vendor.scheme.verify(sent, secrets, limit)).isEqualTo(Verdict.accept());
            assertThat(vendor.scheme.verify(sent, secrets, past) instanceof Verdict.Rejected)
                    .isEqualTo(vendor.window > 0);
        }
    }

    @Test
    void linear_tighterTolerance_rejectsWhatTheDefaultAccepts() {
        SignatureScheme strict = Signatures.linear(Duration.ofSeconds(10));
        List<Secret> secrets = List.of(LINEAR.signer.secret());

        assertThat(strict.verify(LINEAR.delivery(), secrets, NOW.plusSeconds(10)))
                .isEqualTo(Verdict.accept());
        assertThat(strict.verify(LINEAR.delivery(), secrets, NOW.plusSeconds(11)))
                .isInstanceOf(Verdict.Rejected.class);
    }

    @Test
    void linear_noUsableTimeInBody_isRejectedWhateverTheHeaderSays() {
        for (String time : List.of("null", "1790000000", "\"soon\"", "9".repeat(30), "-9223372036854775808")) {
            WebRequest sent = LINEAR.signer
                    .withHeader("Linear-Timestamp", "1790000000000")
                    .json(URL, "{\"webhookTimestamp\":" + time + "}");
            assertThat(LINEAR.rejects(sent)).as(time).isTrue();
        }
    }

    @Test
    void sendgrid_startOfBodyMovedIntoTimestamp_isRejected() {
        WebRequest moved = withHeader(SENDGRID.signer.json(URL, "[{}]"), SENDGRID.headers.get(1), "1790000000[");
        assertThat(SENDGRID.rejects(withBody(moved, "{}]".getBytes(UTF_8)))).isTrue();
    }

    @ParameterizedTest
    @EnumSource
    void verify_missingOrMalformedHeader_isRejected(Vendor vendor) {
        WebRequest sent = vendor.delivery();
        assertThat(vendor.rejects(WebRequest.builder("POST", URL).build())).isTrue();
        for (String name : vendor.headers) {
            assertThat(vendor.rejects(withHeader(sent, name))).as(name).isTrue();
            for (String value : List.of(
                    "",
                    "=",
                    "-1",
                    "١٢",
                    "9".repeat(19),
                    "t=,v1=",
                    "v1,",
                    "MAYCAQACAQA=",
                    "MIA=",
                    "A".repeat(1 << 20))) {
                assertThat(vendor.rejects(withHeader(sent, name, value)))
                        .as(name)
                        .isTrue();
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void checkSecret_empty_isRefused(Vendor vendor) {
        vendor.scheme.checkSecret(vendor.signer.secret());
        assertThatIllegalArgumentException().isThrownBy(() -> vendor.scheme.checkSecret(Secret.of("")));
    }

    @ParameterizedTest
    @CsvSource({"STANDARD, whsec_*", "STANDARD, whpk_AAAA", "DISCORD, abcd", "SENDGRID, MAYCAQACAQA=", "TELEGRAM, a:b"})
    void checkSecret_wrongForm_isRefusedWithoutQuotingIt(Vendor vendor, String secret) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> vendor.scheme.checkSecret(Secret.of(secret)))
                .withMessageStartingWith("must be ")
                .withMessageNotContaining(secret);
    }

    @Test
    void handshake_signedKind_isVerifiedFirst() {
        for (String id : List.of("slack-url-verification", "zoom-url-validation", "discord-ping")) {
            Vector vector = Vector.named(id);
            List<Secret> rotating = List.of(Secret.of("other"), vector.secrets().get(0));
            assertThat(vector.scheme().verify(vector.request(), rotating.subList(0, 1), NOW))
                    .isInstanceOf(Verdict.Rejected.class);
            assertThat(Json.parse(reply(vector.scheme().verify(vector.request(), rotating, NOW))
                            .body()))
                    .isEqualTo(vector.json().at("/reply/json"));
        }
    }

    @Test
    void handshake_unsignedOrEmpty_isNeverAnEvent() {
        WebRequest sslCheck = withHeader(SLACK.signer.form(URL, "ssl_check=1&token=x"), "X-Slack-Signature");
        assertThat(reply(SLACK.verify(sslCheck)).text()).isEmpty();
        WebResponse echo = reply(GRAPH.verify(
                WebRequest.builder("POST", "/in?validationToken=%3Cb%3E+%2541").build()));
        assertThat(echo.text()).isEqualTo("<b> %41");
        assertThat(echo.header("X-Content-Type-Options")).contains("nosniff");
        assertThat(reply(DISCORD_EVENTS.verify(DISCORD_EVENTS.signer.json(URL, "{\"type\":0}")))
                        .status())
                .isEqualTo(204);
        assertThat(DISCORD_EVENTS.accepts(DISCORD_EVENTS.signer.json(URL, "{\"type\":1,\"event\":{}}")))
                .isTrue();
        assertThat(ZOOM.rejects(ZOOM.signer.json(URL, "{\"event\":\"endpoint.url_validation\"}")))
                .isTrue();
        for (String query : List.of(
                "subscribe&hub.verify_token=" + secret().reveal(),
                "unsubscribe&hub.verify_token=verify",
                "subscribe")) {
            assertThat(META.rejects(WebRequest.builder("GET", "/in?hub.challenge=1&hub.mode=" + query)
                            .build()))
                    .isTrue();
        }
    }

    @Test
    void microsoftGraph_anyItemWithoutTheState_rejectsTheBatch() {
        for (String items : List.of("", "{},{\"clientState\":\"other\"}", "{\"clientState\":null},{}", "{},1")) {
            assertThat(GRAPH.rejects(GRAPH.signer.json(URL, "{\"value\":[" + items + "]}")))
                    .as(items)
                    .isTrue();
        }
        for (String body : List.of("[".repeat(5000), "{\"value\":1e99999999999}", "\0\0\0{\377")) {
            assertThat(GRAPH.rejects(withBody(GRAPH.delivery(), body.getBytes(UTF_8))))
                    .isTrue();
        }
    }

    private static WebResponse reply(Verdict verdict) {
        assertThat(verdict).isInstanceOf(Verdict.Handshake.class);
        return ((Verdict.Handshake) verdict).reply();
    }
}
