package dev.patchbay.workflows.internal.json;

import static dev.patchbay.error.ErrorCode.CONNECTOR_PAYLOAD_TOO_LARGE;

import dev.patchbay.crypto.Secret;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.error.ErrorCode;
import dev.patchbay.error.Violation;
import dev.patchbay.schema.Json;
import dev.patchbay.schema.Schema;
import dev.patchbay.workflows.internal.Texts;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;

/** Turns the values of one type into what is stored, and back. */
public abstract class Codec<T> {
    public static final Codec<Void> NOTHING = of(Schema.of(Void.class));
    public static final Codec<String> TEXT = of(Schema.of(String.class));

    private final String shape;

    private Codec(String shape) {
        this.shape = shape;
    }

    public static <T> Codec<T> of(Schema<T> schema) {
        return new Single<>(schema);
    }

    public static <T> Codec<List<T>> listOf(Codec<T> item) {
        return new Many<>(item);
    }

    /** Passes over unknown fields, and checks no constraint. */
    public abstract T convert(JsonNode json);

    abstract List<Violation> validate(T value);

    abstract JsonNode json(T value, boolean revealed);

    abstract List<Secret> secretsOf(T value);

    T complete(T value) {
        return value;
    }

    public final T read(StoredJson stored) {
        return convert(stored.clear());
    }

    /** The secrets in a stored value. One that no longer fits its type has none, since no step is run on it. */
    public final List<Secret> secrets(@Nullable StoredJson stored) {
        return stored == null || stored.masked() == null || !fits(stored) ? List.of() : secretsOf(read(stored));
    }

    /** Refuses a value that is invalid or too large, or that could not be read back later. */
    @SuppressWarnings({"unchecked", "NullAway"}) // The definition's types tie each codec to its code; Void is null.
    public final StoredJson write(@Nullable Object untyped, ErrorCode invalid, String subject) {
        List<Violation> violations;
        try {
            T value = complete((T) untyped);
            violations = validate(value);
            if (violations.isEmpty()) {
                String clear = StoredJson.requireFits(json(value, true).toString(), subject);
                String shown = json(value, false).toString();
                StoredJson stored = new StoredJson(clear, clear.equals(shown) ? null : shown, shape);
                read(stored);
                return stored;
            }
        } catch (RuntimeException e) {
            if (e instanceof ConnectorException ours && ours.code() == CONNECTOR_PAYLOAD_TOO_LARGE) {
                throw ours;
            }
            // The message of a JSON library may quote the value.
            violations =
                    List.of(new Violation("", "must be of records, lists, maps and plain values that JSON can hold"));
        }
        throw ConnectorException.invalid(invalid, subject, violations);
    }

    /** Whether what an older definition stored still means the same. */
    public final boolean fits(StoredJson stored) {
        // Under the same schema it is not checked again, because a constraint such as @Future may have stopped holding.
        if (shape.equals(stored.shape())) {
            return true;
        }
        try {
            T value = complete(read(stored));
            return validate(value).isEmpty() && !renamed(stored.clear(), json(value, true));
        } catch (ConnectorException e) {
            return false;
        }
    }

    /** If one field is gone and another is new, it may be a rename, and the new field would silently read as null. */
    private static boolean renamed(JsonNode stored, JsonNode now) {
        if (stored.isArray()) {
            return IntStream.range(0, stored.size()).anyMatch(at -> renamed(stored.path(at), now.path(at)));
        }
        Collection<String> before = stored.propertyNames();
        Collection<String> after = now.propertyNames();
        return (!before.containsAll(after) && !after.containsAll(before))
                || before.stream().anyMatch(name -> renamed(stored.path(name), now.path(name)));
    }

    @SuppressWarnings("NullAway") // Only a Void value is null.
    private static final class Single<T> extends Codec<T> {
        private final Schema<T> schema;

        Single(Schema<T> schema) {
            super(Texts.hash(schema.jsonSchema().toString()).substring(0, 16));
            this.schema = schema;
        }

        @Override
        public T convert(JsonNode json) {
            return schema.readLeniently(json);
        }

        @Override
        T complete(T value) {
            return schema.withDefaults(value);
        }

        @Override
        List<Violation> validate(T value) {
            return schema.validate(value);
        }

        @Override
        JsonNode json(T value, boolean revealed) {
            return revealed ? schema.reveal(value) : schema.write(value);
        }

        @Override
        List<Secret> secretsOf(T value) {
            return schema.secrets(value);
        }
    }

    private static final class Many<T> extends Codec<List<T>> {
        private static final int MAX_ITEMS = 1000;

        private final Codec<T> item;

        Many(Codec<T> item) {
            super(item.shape + "[]");
            this.item = item;
        }

        @Override
        public List<T> convert(JsonNode json) {
            return json.valueStream().map(item::convert).toList();
        }

        @Override
        List<Violation> validate(@Nullable List<T> items) {
            if (items == null || items.size() > MAX_ITEMS) {
                return List.of(new Violation("", "must be a list of at most " + MAX_ITEMS + " items"));
            }
            return IntStream.range(0, items.size())
                    .boxed()
                    .flatMap(at -> item.validate(items.get(at)).stream()
                            .map(found -> new Violation(
                                    "[" + at + "]" + (found.path().isEmpty() ? "" : ".") + found.path(),
                                    found.message())))
                    .limit(20)
                    .toList();
        }

        @Override
        JsonNode json(List<T> items, boolean revealed) {
            ArrayNode array = Json.object().arrayNode();
            items.forEach(each -> array.add(item.json(each, revealed)));
            return array;
        }

        @Override
        List<Secret> secretsOf(List<T> items) {
            return items.stream().flatMap(each -> item.secretsOf(each).stream()).toList();
        }
    }
}
