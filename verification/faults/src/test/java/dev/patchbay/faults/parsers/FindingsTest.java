package dev.patchbay.faults.parsers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.patchbay.adapters.jdbc.JdbcAdapter;
import dev.patchbay.adapters.memory.MemoryAdapter;
import dev.patchbay.crypto.Binding;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.faults.Managers;
import dev.patchbay.schema.Json;
import dev.patchbay.testsupport.TestDatabase;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Inputs that once broke a parser's property. */
class FindingsTest {
    private static final String HUGE_EXPONENT = "{\"access_token\":\"a\",\"n\":1e99999999999}";

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void open_anotherSpellingOfTheSameBytes_fails(int length) {
        Binding binding = new Binding(List.of("acme"), List.of("field"));
        String envelope = Managers.KEY.seal(new byte[length], binding);
        String stem = envelope.substring(0, envelope.length() - 1);
        Stream<String> otherEndings = IntStream.range('-', '{').mapToObj(last -> stem + (char) last);

        assertThat(Stream.concat(otherEndings, Stream.of(envelope + "=", envelope + "==")))
                .filteredOn(spelling -> !spelling.equals(envelope))
                .allSatisfy(spelling -> assertThatExceptionOfType(ConnectorException.class)
                        .isThrownBy(() -> Managers.KEY.open(spelling, binding)));
    }

    @Test
    void authorize_returnAddressWithHalfASurrogatePair_isRefused() {
        check(new Routes(), new byte[] {1, '/', (byte) 0xff});
    }

    @Test
    void parse_exponentPastThirtyTwoBits_isRefusedWithACode() {
        assertThatExceptionOfType(ConnectorException.class).isThrownBy(() -> Json.parse(HUGE_EXPONENT));
        check(new SignedBodies(), Target.bytes(0, HUGE_EXPONENT));
    }

    @ParameterizedTest
    @MethodSource(TestDatabase.KINDS)
    void refresh_replyWithTextThatNoDatabaseHolds_isStored(TestDatabase.Kind kind) {
        try (TestDatabase database = TestDatabase.create(kind);
                Target replies = new TokenReplies(JdbcAdapter.create(database.dataSource()))) {
            for (String field : List.of("scope", "refresh_token", "extra")) {
                replies.check(
                        Target.bytes(0, "{\"access_token\":\"a\",\"" + field + "\":\"\\ud83d x\\u0000\\ude00\"}"));
            }
        }
    }

    static Stream<String> repliesThatAreHarderToReadOnceStored() {
        return Stream.of(
                "{\"access_token\":\"a\",\"n\":" + "9".repeat(997) + "e9}",
                "{\"access_token\":\"a\",\"\\ud83d\":1}",
                "access_token=a&" + "n".repeat(60_000) + "=1");
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("repliesThatAreHarderToReadOnceStored")
    void refresh_replyAtTheParsersLimits_isReadBack(String reply) {
        check(new TokenReplies(MemoryAdapter.create()), Target.bytes(0, reply));
    }

    private static void check(Target target, byte[] input) {
        try (target) {
            target.check(input);
        }
    }
}
