package dev.patchbay.examples.manual;

import dev.patchbay.Connector;
import dev.patchbay.ScopedConnectors;
import dev.patchbay.action.FormValues;
import dev.patchbay.action.Option;
import dev.patchbay.action.OptionQuery;
import dev.patchbay.connection.Page;
import dev.patchbay.crypto.Secret;
import dev.patchbay.schema.Control;
import dev.patchbay.schema.Field;
import dev.patchbay.schema.FormField;
import dev.patchbay.schema.Json;
import dev.patchbay.schema.Schema;
import jakarta.validation.constraints.NotBlank;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The listings of docs/forms.md. */
final class FormsPage {
    record Tracker(Secret token) {}

    enum Priority {
        @Field(label = "Drop everything")
        URGENT,
        @Field(label = "When there is time")
        NORMAL
    }

    @Field(label = "New issue")
    record NewIssue(
            @NotBlank @Control(group = "Where", placeholder = "OPS")
            String project,

            @Field(optionsFrom = "types") @Control(group = "Where", dependsOn = "project")
            String type,

            @Control(multiline = true, examples = "The printer is on fire.")
            String text,

            Priority priority,

            @Control(fieldsFrom = "custom", dependsOn = "project")
            Map<String, Object> custom) {}

    private FormsPage() {}

    static void addSources(Connector.Builder<Tracker> tracker) {
        tracker.options("types", (ctx, query, form) -> {
            Option[] types = ctx.http()
                    .get("/projects/{key}/types", form.require("project"))
                    .send(Option[].class);
            return new Page<>(List.of(types), null);
        });
        tracker.fields("custom", (ctx, form) -> {
            ObjectNode schema = Json.object().put("type", "object");
            for (JsonNode field : ctx.http()
                    .get("/projects/{key}/fields", form.require("project"))
                    .send(JsonNode.class)) {
                schema.withObjectProperty("properties")
                        .putObject(field.path("id").asString())
                        .put("title", field.path("name").asString());
            }
            return Schema.json(schema);
        });
    }

    static int ask(ScopedConnectors acme) {
        FormValues form = FormValues.of(Json.object().put("project", "OPS"));
        Page<Option> types = acme.options("tracker", "types", new OptionQuery("", null), form);
        List<FormField> custom = acme.fields("tracker", "custom", form).fields();
        return types.items().size() + custom.size();
    }
}
