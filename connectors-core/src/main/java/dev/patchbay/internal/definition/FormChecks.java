package dev.patchbay.internal.definition;

import dev.patchbay.internal.Require;
import dev.patchbay.schema.FormField;
import dev.patchbay.schema.Schema;
import java.util.List;
import tools.jackson.databind.JsonNode;

/** Finds at {@code build()} a field that names a source of fields, or another field, which is not there. */
public final class FormChecks {
    private FormChecks() {}

    public static void check(ConnectorSpec<?> spec) {
        check(spec, "its config", spec.config());
        spec.triggers().forEach(trigger -> check(spec, "its trigger " + trigger.name(), trigger.parameters()));
        spec.syncs().forEach(sync -> check(spec, "its sync " + sync.name(), sync.parameters()));
        boolean hasSources = !spec.options().isEmpty() || !spec.fields().isEmpty();
        spec.actions().values().stream()
                // An API description has thousands of large schemas and no sources, and listing their fields is slow.
                .filter(action -> hasSources || action.input().type() != JsonNode.class)
                .forEach(action -> check(spec, "its action " + action.name(), action.input()));
    }

    private static void check(ConnectorSpec<?> spec, String owner, Schema<?> form) {
        List<FormField> fields = form.fields();
        for (FormField field : fields) {
            String subject = "Connector " + spec.key() + " has a field " + field + " in " + owner + " that ";
            field.fieldsFrom()
                    .filter(source -> !spec.fields().containsKey(source))
                    .ifPresent(source -> {
                        throw Require.wrongDefinition(
                                subject + "names the source of fields '" + source + "'. Add that with fields.");
                    });
            for (String name : field.dependsOn()) {
                FormField needed = fields.stream()
                        .filter(other -> other.name().equals(name) && !name.equals(field.name()))
                        .findFirst()
                        .orElseThrow(() -> Require.wrongDefinition(
                                subject + "depends on '" + name + "'. Name another of " + fields + "."));
                if (needed.secret()) {
                    // The values that a source depends on travel in a URL.
                    throw Require.wrongDefinition(
                            subject + "depends on the secret '" + name + "'. Read that from the config.");
                }
            }
        }
    }
}
