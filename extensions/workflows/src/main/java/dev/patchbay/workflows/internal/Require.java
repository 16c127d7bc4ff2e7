package dev.patchbay.workflows.internal;

import static dev.patchbay.error.ErrorCode.CONNECTOR_ARGUMENT_INVALID;
import static dev.patchbay.error.ErrorCode.CONNECTOR_BUILD_INVALID;
import static dev.patchbay.error.ErrorCode.CONNECTOR_WORKFLOW_RUN_STATE_INVALID;

import dev.patchbay.error.ConnectorException;
import java.time.Duration;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Checks arguments, mostly those of a definition. */
public final class Require {
    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9_.-]{1,64}");
    private static final Duration LONGEST = Duration.ofDays(3650);

    private Require() {}

    public static ConnectorException invalid(String message) {
        return new ConnectorException(CONNECTOR_BUILD_INVALID, message);
    }

    public static ConnectorException badArgument(String message) {
        return new ConnectorException(CONNECTOR_ARGUMENT_INVALID, message);
    }

    public static ConnectorException wrongState(String message) {
        return new ConnectorException(CONNECTOR_WORKFLOW_RUN_STATE_INVALID, message);
    }

    public static boolean isName(String text) {
        return NAME.matcher(text).matches();
    }

    public static String name(String name, String kind) {
        if (!isName(name)) {
            throw invalid("The " + kind + " name " + Texts.quote(name)
                    + " is malformed. Use 1 to 64 letters, digits, '_', '.' or '-'.");
        }
        return name;
    }

    public static <T> T once(@Nullable T present, T value, String option) {
        if (present != null) {
            throw invalid(option + " is set twice. Keep one.");
        }
        return value;
    }

    /** Returns it in whole milliseconds, which is how jobs count. */
    public static Duration positive(Duration time, String option) {
        if (time.toSeconds() < 0 || time.compareTo(LONGEST) > 0 || time.toMillis() == 0) {
            throw invalid(option + " is " + time + ". Use a time from one millisecond to ten years.");
        }
        return Duration.ofMillis(time.toMillis());
    }

    public static int within(int number, int max, String option) {
        if (number < 1 || number > max) {
            throw invalid(option + " is " + number + ". Use a number from 1 to " + max + ".");
        }
        return number;
    }
}
