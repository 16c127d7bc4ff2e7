package dev.patchbay.definitions;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.patchbay.http.ApiException;
import dev.patchbay.http.ApiResponse;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Compares the times and numbers by which providers order their changes. */
final class Checkpoints {
    private static final Pattern NUMBER = Pattern.compile("\\d{1,40}(\\.\\d{1,20})?");
    private static final Pattern TIME = Pattern.compile(
            "(\\d{4}-\\d\\d-\\d\\d)[T ](\\d\\d:\\d\\d(?::\\d\\d(?:\\.\\d{1,9})?)?) ?(Z|[+-]\\d\\d(?::?\\d\\d)?)?");

    private Checkpoints() {}

    /** Values of different kinds have no order, and guessing one would drop events. */
    static int compare(String one, String other, Expression source) {
        if (NUMBER.matcher(one).matches() && NUMBER.matcher(other).matches()) {
            return new BigDecimal(one).compareTo(new BigDecimal(other));
        }
        Optional<Instant> first = timeOf(one);
        Optional<Instant> second = timeOf(other);
        if (first.isPresent() != second.isPresent()) {
            throw source.failed(
                    "it gives another kind of value than the first checkpoint. Set start to a value of its kind");
        }
        return first.isPresent() ? first.get().compareTo(second.orElseThrow()) : one.compareTo(other);
    }

    /** ISO 8601 as providers write it. A time without an offset counts as UTC. */
    static Optional<Instant> timeOf(String text) {
        Matcher parts = TIME.matcher(text);
        try {
            return parts.matches()
                    ? Optional.of(LocalDateTime.parse(parts.group(1) + "T" + parts.group(2))
                            .toInstant(ZoneOffset.of(Objects.requireNonNullElse(parts.group(3), "Z"))))
                    : Optional.empty();
        } catch (DateTimeException notATime) {
            return Optional.empty();
        }
    }

    /** Whether a failure says that the provider has forgotten the checkpoint. The rule sees only the reply's start. */
    static boolean expired(ApiException failure, Optional<Expression> rule) {
        Values reply = Values.ofRule(
                ApiResponse.of(failure.status(), Map.of(), failure.excerpt().getBytes(UTF_8)));
        return rule.map(test -> test.fits(reply)).orElse(false);
    }
}
