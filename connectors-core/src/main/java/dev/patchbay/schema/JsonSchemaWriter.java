package dev.patchbay.schema;

import com.github.victools.jsonschema.generator.CustomDefinition;
import com.github.victools.jsonschema.generator.FieldScope;
import com.github.victools.jsonschema.generator.Option;
import com.github.victools.jsonschema.generator.OptionPreset;
import com.github.victools.jsonschema.generator.SchemaGenerator;
import com.github.victools.jsonschema.generator.SchemaGeneratorConfigBuilder;
import com.github.victools.jsonschema.generator.SchemaVersion;
import com.github.victools.jsonschema.module.jackson.JacksonOption;
import com.github.victools.jsonschema.module.jackson.JacksonSchemaModule;
import com.github.victools.jsonschema.module.jakarta.validation.JakartaValidationModule;
import com.github.victools.jsonschema.module.jakarta.validation.JakartaValidationOption;
import dev.patchbay.crypto.Secret;
import dev.patchbay.internal.Require;
import dev.patchbay.internal.json.Mappers;
import java.lang.annotation.Annotation;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/** Derives a JSON Schema (draft 2020-12) from a type, its constraints and its {@link Field} annotations. */
final class JsonSchemaWriter {
    private JsonSchemaWriter() {}

    static JsonNode describe(Class<?> type) {
        if (type == Void.class) {
            return Json.object().put("type", "object").put("additionalProperties", false);
        }
        SchemaGeneratorConfigBuilder config = new SchemaGeneratorConfigBuilder(
                        SchemaVersion.DRAFT_2020_12, OptionPreset.PLAIN_JSON)
                .with(Option.MAP_VALUES_AS_ADDITIONAL_PROPERTIES, Option.FORBIDDEN_ADDITIONAL_PROPERTIES_BY_DEFAULT)
                .with(new JacksonSchemaModule(
                        JacksonOption.FLATTENED_ENUMS_FROM_JSONPROPERTY, JacksonOption.FLATTENED_ENUMS_FROM_JSONVALUE))
                .with(new JakartaValidationModule(
                        JakartaValidationOption.NOT_NULLABLE_FIELD_IS_REQUIRED,
                        JakartaValidationOption.INCLUDE_PATTERN_EXPRESSIONS));
        config.forTypesInGeneral()
                .withPropertySorter((unusedFirst, unusedSecond) -> 0)
                .withTypeAttributeOverride((node, scope, context) ->
                        labelConstants(node, scope.getType().getErasedType()))
                .withCustomDefinitionProvider((javaType, context) -> builtIn(javaType.getErasedType()));
        config.forFields().withInstanceAttributeOverride((node, field, context) -> annotate(node, field));
        ObjectNode document = new SchemaGenerator(config.build()).generateSchema(type);
        relaxRequired(document);
        Field own = type.getAnnotation(Field.class);
        if (own != null) {
            putText(document, "title", own.label());
            putText(document, "description", own.help());
        }
        return document;
    }

    private static @Nullable CustomDefinition builtIn(Class<?> type) {
        ObjectNode schema = Json.object();
        if (type == Secret.class) {
            schema.put("type", "string").put("format", "password").put("writeOnly", true);
        } else if (type == byte[].class) {
            schema.put("type", "string").put("contentEncoding", "base64");
        } else if (!JsonNode.class.isAssignableFrom(type)) {
            return null;
        }
        return new CustomDefinition(
                schema, CustomDefinition.DefinitionType.INLINE, CustomDefinition.AttributeInclusion.NO);
    }

    /** Holds the annotations' defaults, for a member that lacks one of them. */
    private record Plain(@Field @Control String member) {}

    private static <A extends Annotation> A annotationOf(FieldScope member, Class<A> type) {
        A own = member.getAnnotation(type);
        return own != null ? own : Objects.requireNonNull(Plain.class.getRecordComponents()[0].getAnnotation(type));
    }

    private static void annotate(ObjectNode node, FieldScope member) {
        Field field = annotationOf(member, Field.class);
        Control control = annotationOf(member, Control.class);
        Class<?> type = member.getType().getErasedType();
        if (member.isFakeContainerItemScope() || !member.isContainerType()) {
            listOptions(node, member, field, control);
        }
        if (member.isFakeContainerItemScope()) {
            return;
        }
        putText(node, "title", field.label());
        putText(node, "description", field.help());
        putText(node, SchemaDocument.OPTIONS_FROM, field.optionsFrom());
        putText(node, SchemaDocument.FIELDS_FROM, control.fieldsFrom());
        putText(node, SchemaDocument.GROUP, control.group());
        putText(node, SchemaDocument.PLACEHOLDER, control.placeholder());
        Stream.of(control.dependsOn())
                .forEach(name ->
                        node.withArrayProperty(SchemaDocument.DEPENDS_ON).add(name));
        Stream.of(control.examples())
                .forEach(text -> node.withArrayProperty("examples")
                        .add(valueOf(member, "an example", type == Secret.class ? String.class : type, text)));
        if (control.multiline()) {
            node.put(SchemaDocument.MULTILINE, true);
        }
        if (!control.fieldsFrom().isEmpty()
                && !Map.class.isAssignableFrom(type)
                && !JsonNode.class.isAssignableFrom(type)) {
            throw wrong(member, "gets its fields at run time, so it must be a Map or a JsonNode");
        }
        if (!field.defaultValue().isEmpty()) {
            if (type == Secret.class) {
                throw wrong(member, "is a Secret, and forms show defaults; use a default config instead");
            }
            node.set("default", valueOf(member, "a default", type, field.defaultValue()));
        }
    }

    private static void listOptions(ObjectNode node, FieldScope member, Field field, Control control) {
        if (field.options().length > 0 && member.getType().getErasedType() != String.class) {
            throw wrong(member, "has options, so it must be a String or a collection of them");
        } else if (control.optionLabels().length > 0 && control.optionLabels().length != field.options().length) {
            throw wrong(member, "must have as many optionLabels as options");
        }
        Stream.of(field.options())
                .forEach(option -> node.withArrayProperty("enum").add(option));
        for (int i = 0; i < control.optionLabels().length; i++) {
            node.withArrayProperty("oneOf")
                    .addObject()
                    .put("const", field.options()[i])
                    .put("title", control.optionLabels()[i]);
        }
    }

    private static void labelConstants(ObjectNode node, Class<?> type) {
        if (type.isEnum() && node.has("enum")) {
            // The generator gives Java's names where only some constants have a name for JSON.
            node.set("enum", Json.of(type.getEnumConstants()));
        }
        Map<String, String> labels = new HashMap<>();
        for (var constant : type.isEnum() ? List.of(type.getFields()) : List.<java.lang.reflect.Field>of()) {
            Stream.ofNullable(constant.getAnnotation(Field.class))
                    .forEach(field -> labels.put(constant.getName(), field.label()));
        }
        if (!labels.isEmpty()) {
            ArrayNode choices = node.putArray("oneOf");
            for (Object constant : type.getEnumConstants()) {
                putText(
                        choices.addObject().set("const", Json.of(constant)),
                        "title",
                        labels.getOrDefault(((Enum<?>) constant).name(), ""));
            }
        }
    }

    private static JsonNode valueOf(FieldScope member, String what, Class<?> type, String text) {
        try {
            JsonNode json =
                    text.matches("(?s)[\\[{].*") && type != String.class ? Json.parse(text) : StringNode.valueOf(text);
            return Json.of(Mappers.MASKING.treeToValue(json, type));
        } catch (RuntimeException e) {
            throw wrong(member, "has " + what + " that is not a valid " + type.getSimpleName());
        }
    }

    /** A caller may leave out what has a default. */
    private static void relaxRequired(JsonNode schema) {
        if (schema.path("required").isArray()) {
            schema.withArrayProperty("required")
                    .removeIf(name ->
                            schema.path("properties").path(name.asString()).has("default"));
        }
        schema.forEach(JsonSchemaWriter::relaxRequired);
    }

    private static void putText(ObjectNode node, String keyword, String text) {
        if (!text.isEmpty()) {
            node.put(keyword, text);
        }
    }

    private static RuntimeException wrong(FieldScope member, String fault) {
        return Require.wrongDefinition(member.getDeclaringType().getErasedType().getSimpleName() + "."
                + member.getDeclaredName() + " " + fault + ".");
    }
}
