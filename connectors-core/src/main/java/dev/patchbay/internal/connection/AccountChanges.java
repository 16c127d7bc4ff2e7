package dev.patchbay.internal.connection;

import static dev.patchbay.error.ErrorCode.CONNECTOR_ACCOUNT_CHANGE_REFUSED;

import dev.patchbay.connection.ConnectionKey;
import dev.patchbay.connection.UserInfo;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.event.ConnectorEvent;
import dev.patchbay.internal.definition.ConnectorSpec;
import dev.patchbay.internal.json.Trees;
import dev.patchbay.internal.signal.Signals;
import dev.patchbay.internal.store.Row;
import dev.patchbay.internal.store.Rows;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Notices when new credentials belong to another account at the provider than the ones that they replace.
 *
 * @param refused tells for which connections the application forbids that
 */
public record AccountChanges(Predicate<ConnectionKey> refused, Signals signals) {
    /** Returns {@code after}, with the time of the change if it is another account's. Throws if that is forbidden. */
    public Row check(ConnectorSpec<?> spec, Row before, Row after) {
        if (!differ(spec, before, after)) {
            return after;
        } else if (refused.test(before.key())) {
            throw new ConnectorException(
                    CONNECTOR_ACCOUNT_CHANGE_REFUSED,
                    "The " + before.key() + " belongs to another account at the provider. Sign in to that account,"
                            + " or disconnect first.");
        }
        // Extensions tell one change from the next by its time, so two must never share one.
        Instant last = before.data().accountChangedAt();
        Instant now = signals.now().truncatedTo(ChronoUnit.MILLIS);
        return after.with(
                after.data().withAccountChangedAt(last == null || now.isAfter(last) ? now : last.plusMillis(1)));
    }

    /** Call it once the change is committed. */
    void report(Rows.Change change) {
        if (!Objects.equals(
                change.before().data().accountChangedAt(), change.after().data().accountChangedAt())) {
            signals.emit(new ConnectorEvent.AccountChanged(change.after().key(), signals.now()));
        }
    }

    /** The provider's account id decides. Without one, the API's host does, and then the user who signed in. */
    private static boolean differ(ConnectorSpec<?> spec, Row before, Row after) {
        if (before.providerAccountId() != null && after.providerAccountId() != null) {
            return !before.providerAccountId().equals(after.providerAccountId());
        }
        return Stream.ofNullable(spec.api().baseUrl())
                        .flatMap(url -> url.namesInTheHost().stream())
                        .anyMatch(name -> bothKnownAndDiffer(host(before, name), host(after, name)))
                || bothKnownAndDiffer(userId(before), userId(after));
    }

    private static boolean bothKnownAndDiffer(@Nullable String one, @Nullable String other) {
        return one != null && other != null && !one.equals(other);
    }

    private static @Nullable String host(Row row, String field) {
        String value = Trees.text(Trees.find(row.data().config().plain(), field));
        return value == null ? null : value.toLowerCase(Locale.ROOT).replaceFirst("/+$", "");
    }

    public static @Nullable String userId(Row row) {
        UserInfo user = row.data().user();
        return user == null ? null : user.id();
    }
}
