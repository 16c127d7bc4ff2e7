package dev.patchbay.definitions;

import dev.patchbay.action.FormValues;
import dev.patchbay.connection.ConnectorContext;
import dev.patchbay.schema.Json;
import java.util.Map;
import java.util.Set;
import tools.jackson.databind.node.ObjectNode;

/** The names of a file's {@code pickers} and {@code fieldSources}, each with the other fields of a form that it needs. */
final class FormSources {
    private final Setting root;

    FormSources(Setting root) {
        this.root = root;
    }

    /** Gives a field its sources. What those depend on stands once, in the source, and is copied to the field here. */
    void addTo(ObjectNode schema, Setting field, Set<String> siblings) {
        link(schema, field.get("optionsFrom"), "pickers", "x-options-from", siblings);
        link(schema, field.get("fieldsFrom"), "fieldSources", "x-fields-from", siblings);
        if (schema.has("x-fields-from") && !schema.path("type").asString("").equals("object")) {
            field.get("fieldsFrom").wrong("Only an object has fields. Add \"type: object\".");
        }
    }

    private void link(ObjectNode schema, Setting reference, String section, String keyword, Set<String> siblings) {
        reference.word().ifPresent(name -> {
            Map<String, Setting> sources = root.get(section).entries();
            Setting source = sources.get(name);
            if (source == null) {
                reference.wrong(
                        "There is no " + name + " under " + section + ". " + Mistakes.suggest(name, sources.keySet()));
                return;
            }
            schema.put(keyword, name);
            for (String needed : source.get("dependsOn").words()) {
                if (!siblings.contains(needed)) {
                    reference.wrong(name + " depends on the field " + needed + ". Add that beside this one.");
                }
                schema.withArrayProperty("x-depends-on").add(needed);
            }
        });
    }

    /** A source's requests name the fields that it depends on as an action's name its input. */
    static Requests requestsOf(Setting source, Requests ofFile) {
        ObjectNode schema = Json.object();
        source.get("dependsOn").words().forEach(schema.putObject("properties")::putObject);
        return ofFile.withInput(schema);
    }

    static Values valuesOf(ConnectorContext<?> ctx, FormValues form, Requests requests) {
        ObjectNode input = Json.object();
        requests.names().input().forEach(name -> input.put(name, form.require(name)));
        return requests.values(ctx, input);
    }
}
