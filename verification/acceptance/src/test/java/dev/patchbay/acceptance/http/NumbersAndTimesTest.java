package dev.patchbay.acceptance.http;

import static dev.patchbay.acceptance.http.StubServer.form;
import static dev.patchbay.acceptance.http.StubServer.json;
import static dev.patchbay.acceptance.support.Failures.assertCode;
import static dev.patchbay.error.ErrorCode.CONNECTOR_ARGUMENT_INVALID;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonFormat;
import dev.patchbay.error.Violation;
import dev.patchbay.http.ApiClient;
import dev.patchbay.http.WebRequest;
import dev.patchbay.schema.Json;
import dev.patchbay.schema.Schema;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Date;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Numbers and times keep their value on the way out and on the way in. */
class NumbersAndTimesTest extends HttpFixture {
    @SuppressWarnings("ArrayRecordComponent") // Never compared by equals.
    record Amounts(BigDecimal exact, double rough, double[] many) {}

    @SuppressWarnings("ArrayRecordComponent") // Never compared by equals.
    record Counts(int small, Long large, BigInteger huge, long[] many, List<Integer> listed) {}

    record Moment(Instant instant, OffsetDateTime offset, ZonedDateTime zoned) {}

    record Formatted(
            @JsonFormat(pattern = "yyyyMMddHHmmss", timezone = "UTC")
            Instant packed,

            @JsonFormat(pattern = "yyyy-MM-dd HH:mm") LocalDateTime spaced,
            LocalDateTime plain) {}

    @Test
    void request_anyNumber_isSentWithItsValueAndNoExponent() {
        ApiClient http = client();
        Random random = new Random(14);
        for (int round = 0; round < 40; round++) {
            BigDecimal exact = BigDecimal.valueOf(random.nextLong(), random.nextInt(-30, 40));
            double rough = exact.doubleValue();
            http.post("/{n}", exact)
                    .query("n", rough)
                    .header("X-N", exact)
                    .form("n", Json.of(exact))
                    .send();
            WebRequest sent = api.last();
            http.post("/").json(new Amounts(exact, rough, new double[] {rough})).send();

            assertThat(List.of(
                            URI.create(sent.url()).getPath().substring(4),
                            sent.header("X-N").orElseThrow(),
                            form(sent).get("n")))
                    .containsOnly(exact.toPlainString());
            String plain = sent.query("n").orElseThrow();
            assertThat(plain).matches("-?[\\d.]+");
            assertThat(Double.parseDouble(plain)).isEqualTo(rough);
            assertThat(body(api.last()))
                    .isEqualTo("{\"exact\":%s,\"rough\":%s,\"many\":[%s]}", exact.toPlainString(), plain, plain);
        }
    }

    @Test
    void query_timesAndOtherValues_haveSecondsAndKeepTheirOffset() {
        ZonedDateTime time = ZonedDateTime.parse("2026-02-01T00:00+01:00[Europe/Berlin]");
        client().get("/")
                .query(
                        "v",
                        List.of(
                                time,
                                time.toOffsetDateTime().plusNanos(250_000_000),
                                time.toLocalDateTime(),
                                time.toLocalDate()))
                .query(
                        "v",
                        List.of(
                                Date.from(time.toInstant()),
                                Optional.of(2.0),
                                Optional.empty(),
                                new BigDecimal("2.50")))
                .query("v", new BigDecimal("1e999999999"))
                .send();

        assertThat(URI.create(api.last().url()).getQuery().substring(2).split("&v=", -1))
                .containsExactly(
                        "2026-02-01T00:00:00+01:00",
                        "2026-02-01T00:00:00.250+01:00",
                        "2026-02-01T00:00:00",
                        "2026-02-01",
                        "2026-01-31T23:00:00Z",
                        "2.0",
                        "2.50",
                        "1E+999999999");
    }

    @Test
    void send_wholeNumbersWithAPoint_areIntegers() {
        api.next(json(
                200, "{'small':3.0,'large':9007199254740993123.00,'huge':1e30,'many':[1.0,2],'listed':['4.0',5e0]}"));

        assertThat(client().get("/").send(Counts.class))
                .usingRecursiveComparison()
                .isEqualTo(
                        new Counts(3, 9007199254740993123L, BigInteger.TEN.pow(30), new long[] {1, 2}, List.of(4, 5)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"3.5", "\"3.5\"", "3e10", "1e999999999", "1e-999999999", "[3]"})
    void read_numberThatIsNoInt_isRefusedAndNeverRounded(String number) {
        assertThat(assertCode(
                                CONNECTOR_ARGUMENT_INVALID,
                                () -> Schema.of(Counts.class).read(Json.parse("{\"small\":" + number + "}")))
                        .violations())
                .extracting(Violation::path)
                .containsExactly("small");
    }

    @Test
    void read_clearedOptionalNumber_isAbsent() {
        assertThat(Schema.of(Counts.class).read(Json.object().put("large", "")).large())
                .isNull();
    }

    @Test
    void read_jsonSchemaAsksForAnInteger_dropsThePointOnlyThere() {
        Schema<JsonNode> schema = Schema.json("""
                {"properties": {"a": {"type": "integer"}, "b": {"type": "number"},
                  "c": {"items": {"anyOf": [{"type": "string"}, {"$ref": "#/properties/a"}]}}}}""");
        JsonNode given = Json.parse("{\"a\":2.0,\"b\":2.0,\"c\":[1e2]}");

        assertThat(List.of(schema.read(given), schema.withDefaults(given)))
                .containsOnly(Json.parse("{\"a\":2,\"b\":2.0,\"c\":[100]}"));
        assertThat(given.path("a").isIntegralNumber()).isFalse();
    }

    @Test
    void read_anyTimeInAnySpelling_isTheSameMomentAtTheSameOffset() {
        Schema<Moment> schema = Schema.of(Moment.class);
        List<String> patterns = List.of(
                "uuuu-MM-dd'T'HH:mm:ss.SSSXXX",
                "uuuu-MM-dd'T'HH:mm:ss.SSSxx",
                "uuuu-MM-dd HH:mm:ss.SSSxxx",
                "uuuu-MM-dd HH:mm:ss,SSS xx",
                "uuuu-MM-dd't'HH:mm:ss.SSSSSSX",
                "uuuu-MM-dd HH:mm:ss.SSS 'GMT'xx");
        Random random = new Random(15);
        for (int round = 0; round < 100; round++) {
            long millis = random.nextLong(300_000_000_000L, 4_000_000_000_000L);
            OffsetDateTime time =
                    Instant.ofEpochMilli(millis).atOffset(ZoneOffset.ofTotalSeconds(900 * random.nextInt(-48, 56)));
            for (String pattern : patterns) {
                String text = DateTimeFormatter.ofPattern(pattern, Locale.ROOT).format(time);
                assertThat(schema.read(moment(text)))
                        .as(text)
                        .isEqualTo(new Moment(time.toInstant(), time, time.toZonedDateTime()));
            }
            for (Object count :
                    List.of(millis, "" + millis, millis * 1000, millis * 1_000_000, BigDecimal.valueOf(millis, 3))) {
                Moment read = schema.read(moment(count));
                assertThat(List.of(
                                read.instant(),
                                read.offset().toInstant(),
                                read.zoned().toInstant()))
                        .as("%s", count)
                        .containsOnly(time.toInstant());
            }
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "253402300799 | 9999-12-31T23:59:59Z",
                "0 | 1970-01-01T00:00:00Z",
                "-315619200000 | 1960-01-01T00:00:00Z",
                "2026-01-20 09:30:00 UTC | 2026-01-20T09:30:00Z",
                "2026-01-20T09:30Z | 2026-01-20T09:30:00Z",
                "Tue, 20 Jan 2026 09:30:00 +0800 | 2026-01-20T01:30:00Z"
            })
    void read_rarerSpellingsOfATime_areRead(String text, Instant expected) {
        assertThat(Schema.of(Moment.class).read(moment(text)).instant()).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"2026-01-20 09:30:00", "2026-02-30 09:30:00Z", "1e40"})
    void read_timeThatNamesNoMoment_saysWhatIsNeeded(String text) {
        assertThat(assertCode(
                                CONNECTOR_ARGUMENT_INVALID,
                                () -> Schema.of(Moment.class).read(moment(text)))
                        .violations())
                .hasSize(3)
                .allMatch(violation -> violation.message().contains("with an offset"));
    }

    @Test
    void send_fieldsWithAFormatOfTheirOwn_areReadByIt() {
        api.next(json(200, "{'packed':'20260120093000','spaced':'2026-01-20 09:30','plain':'2026-01-20 09:30:00'}"));
        LocalDateTime wall = LocalDateTime.parse("2026-01-20T09:30");

        assertThat(client().get("/").send(Formatted.class))
                .isEqualTo(new Formatted(wall.toInstant(ZoneOffset.UTC), wall, wall));
    }

    private static JsonNode moment(Object value) {
        return Json.of(Map.of("instant", value, "offset", value, "zoned", value));
    }
}
