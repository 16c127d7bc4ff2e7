package dev.patchbay.schema;

import dev.patchbay.error.Violation;
import dev.patchbay.internal.json.Mappers;
import dev.patchbay.internal.json.Trees;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonPointer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.exc.MismatchedInputException;
import tools.jackson.databind.exc.ValueInstantiationException;
import tools.jackson.databind.node.NullNode;

/** A schema made from a record, or from a plain type such as String. */
final class ClassShape<T> implements Shape<T> {
    private static final int MAX_UNREADABLE_FIELDS = 50;

    private final Class<T> type;
    private final SchemaDocument document;
    private final boolean hasDefaults;

    ClassShape(Class<T> type) {
        this.type = type;
        RecordValidator.checkDeclarations(type);
        this.document = new SchemaDocument(JsonSchemaWriter.describe(type));
        this.hasDefaults = document.root().findValue("default") != null;
    }

    @Override
    public Class<T> type() {
        return type;
    }

    @Override
    public SchemaDocument document() {
        return document;
    }

    @Override
    public @Nullable T convert(JsonNode json, List<Violation> violations) {
        if (type == Void.class || json.isMissingNode()) {
            return null;
        }
        JsonNode tree = json;
        if (hasDefaults) {
            tree = json.deepCopy();
            document.fillDefaults(tree);
        }
        // Jackson stops at the first fault. Blanking it and trying again finds the others.
        for (int round = 0; round < MAX_UNREADABLE_FIELDS; round++) {
            try {
                return Mappers.REVEALING.treeToValue(tree, type);
            } catch (JacksonException e) {
                JsonPointer at = position(e);
                violations.add(new Violation(Trees.path(tree, at), expectation(e)));
                tree = tree.deepCopy();
                if (tree.at(at).isNull() || !Trees.set(tree, at, NullNode.getInstance())) {
                    break;
                }
            }
        }
        return null;
    }

    private static JsonPointer position(JacksonException failure) {
        JsonPointer at = JsonPointer.empty();
        for (JacksonException.Reference step : failure.getPath()) {
            at = step.getPropertyName() == null
                    ? at.appendIndex(Math.max(0, step.getIndex()))
                    : at.appendProperty(step.getPropertyName());
        }
        return at;
    }

    /** Jackson's own message quotes the value, so it is never used. */
    private static String expectation(JacksonException failure) {
        if (failure instanceof ValueInstantiationException refused) {
            return "was refused by the constructor of "
                    + refused.getType().getRawClass().getSimpleName();
        }
        Class<?> target = failure instanceof MismatchedInputException mismatch ? mismatch.getTargetType() : null;
        if (target == null) {
            return "has the wrong type, or is out of range";
        } else if (target.isEnum()) {
            return "must be one of "
                    + Arrays.stream(target.getEnumConstants()).map(Json::of).toList();
        } else if (target.isRecord() || Map.class.isAssignableFrom(target)) {
            return "must be an object";
        } else if (target.isArray() || Collection.class.isAssignableFrom(target)) {
            return "must be an array";
        } else if (target == Instant.class || target == OffsetDateTime.class || target == ZonedDateTime.class) {
            return "must be a valid " + target.getSimpleName() + " with an offset, such as 2026-01-31T09:30:00Z";
        }
        return "must be a valid " + target.getSimpleName();
    }

    @Override
    public void findUnknownFields(JsonNode json, List<Violation> violations) {
        document.findUnknownFields(json, violations);
    }

    @Override
    public @Nullable T withDefaults(@Nullable T value) {
        if (!hasDefaults || value == null) {
            return value;
        }
        List<Violation> lost = new ArrayList<>();
        T filled = convert(Mappers.REVEALING.valueToTree(value), lost);
        return lost.isEmpty() ? filled : value;
    }

    @Override
    public List<Violation> validate(@Nullable T value) {
        if (value == null) {
            return type == Void.class ? List.of() : List.of(new Violation("", "must not be null"));
        }
        return RecordValidator.validate(value);
    }

    @Override
    public JsonNode masked(@Nullable T value) {
        return Json.of(value);
    }
}
