package dev.patchbay.triggers;

import static dev.patchbay.error.ErrorCode.CONNECTOR_ARGUMENT_INVALID;

import com.cronutils.model.CronType;
import com.cronutils.model.definition.CronDefinitionBuilder;
import com.cronutils.model.time.ExecutionTime;
import com.cronutils.parser.CronParser;
import dev.patchbay.error.ConnectorException;
import java.time.DayOfWeek;
import java.time.ZonedDateTime;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the cron expressions of Unix and Spring, and mends the spellings that cron-utils refuses or misreads. */
final class CronExpressions {
    private static final int MAX_LENGTH = 300;
    private static final CronParser UNIX = new CronParser(CronDefinitionBuilder.instanceDefinitionFor(CronType.UNIX));
    private static final CronParser SPRING =
            new CronParser(CronDefinitionBuilder.instanceDefinitionFor(CronType.SPRING53));
    private static final Map<String, String> MACROS = Map.of(
            "@YEARLY", "0 0 1 1 *",
            "@ANNUALLY", "0 0 1 1 *",
            "@MONTHLY", "0 0 1 * *",
            "@WEEKLY", "0 0 * * 0",
            "@DAILY", "0 0 * * *",
            "@MIDNIGHT", "0 0 * * *",
            "@HOURLY", "0 * * * *");
    private static final Pattern WEEKDAY_RANGE = Pattern.compile("([0-7])-([0-7])(?:/([1-7]))?");
    // A weekday and a day of the month that can meet do so within this many years.
    private static final int MAX_YEARS = 400;

    /** Gives the first time after this one, on a wall clock that is shown as UTC. */
    interface Times {
        Optional<ZonedDateTime> after(ZonedDateTime wall);
    }

    private CronExpressions() {}

    static Times parse(String expression) {
        if (expression.length() > MAX_LENGTH) {
            throw unusable("has over " + MAX_LENGTH + " characters");
        }
        String text = expression.replaceAll("[\\s\\h]+", " ").strip().toUpperCase(Locale.ROOT);
        String[] fields = MACROS.getOrDefault(text, text).split(" ", -1);
        if (fields.length != 5 && fields.length != 6) {
            throw unusable("is malformed: it has " + fields.length + (fields.length == 1 ? " field" : " fields"));
        }
        int day = fields.length - 3;
        int weekday = fields.length - 1;
        fields[day] = fields[day].replace('?', '*');
        fields[weekday] = weekdays(fields[weekday].replace('?', '*'), fields.length == 6);
        try {
            return fields.length == 5 ? times(UNIX, fields) : springTimes(fields);
        } catch (RuntimeException e) {
            throw unusable("is malformed");
        }
    }

    private static Times times(CronParser parser, String... fields) {
        return ExecutionTime.forCron(parser.parse(String.join(" ", fields)))::nextExecution;
    }

    /** Given a day of the month and a weekday, Unix runs on either, and Spring only where both hold. */
    private static Times springTimes(String[] fields) {
        Times byDay = times(SPRING, fields[0], fields[1], fields[2], fields[3], fields[4], "*");
        Times byWeekday = times(SPRING, fields[0], fields[1], fields[2], "*", fields[4], fields[5]);
        return wall -> {
            ZonedDateTime from = wall;
            while (from.getYear() < wall.getYear() + MAX_YEARS) {
                ZonedDateTime first = byDay.after(from).orElse(null);
                ZonedDateTime second = byWeekday.after(from).orElse(null);
                if (first == null || second == null) {
                    break;
                } else if (first.equals(second)) {
                    return Optional.of(first);
                }
                from = (first.isAfter(second) ? first : second).minusSeconds(1);
            }
            return Optional.empty();
        };
    }

    /** Writes names as numbers and ranges as lists, because Sunday is at both ends of the week. */
    private static String weekdays(String field, boolean spring) {
        // Spring counts a step from Monday, and Unix from Sunday.
        String numbers = spring ? field.replace("*/", "1-7/") : field;
        for (DayOfWeek day : DayOfWeek.values()) {
            String number = Integer.toString(day.getValue());
            numbers = numbers.replace(day.name(), number).replace(day.name().substring(0, 3), number);
        }
        return Stream.of(numbers.split(",", -1)).map(CronExpressions::listed).collect(Collectors.joining(","));
    }

    private static String listed(String item) {
        Matcher range = WEEKDAY_RANGE.matcher(item);
        if (!range.matches()) {
            return item;
        }
        int first = Integer.parseInt(range.group(1));
        int last = Integer.parseInt(range.group(2));
        int end = last < first ? last + 7 : last;
        int step = range.group(3) == null ? 1 : Integer.parseInt(range.group(3));
        return IntStream.iterate(first, day -> day <= end, day -> day + step)
                .mapToObj(day -> Integer.toString(day % 7 == 0 ? 7 : day % 7))
                .distinct()
                .collect(Collectors.joining(","));
    }

    static ConnectorException unusable(String why) {
        return new ConnectorException(
                CONNECTOR_ARGUMENT_INVALID,
                "The cron expression " + why + ". Give minute, hour, day of month, month and day of week, as in"
                        + " '30 9 * * 1-5', with or without the second in front, or a macro such as @daily.");
    }
}
