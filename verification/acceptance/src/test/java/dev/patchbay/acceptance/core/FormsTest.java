package dev.patchbay.acceptance.core;

import static dev.patchbay.acceptance.support.Failures.assertCode;
import static dev.patchbay.error.ErrorCode.CONNECTOR_ACTION_NOT_FOUND;
import static dev.patchbay.error.ErrorCode.CONNECTOR_ARGUMENT_INVALID;
import static dev.patchbay.error.ErrorCode.CONNECTOR_BUILD_INVALID;
import static dev.patchbay.error.ErrorCode.CONNECTOR_NOT_CONNECTED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.patchbay.Action;
import dev.patchbay.Connector;
import dev.patchbay.ScopedConnectors;
import dev.patchbay.acceptance.support.Rig;
import dev.patchbay.action.FormValues;
import dev.patchbay.action.Option;
import dev.patchbay.action.OptionQuery;
import dev.patchbay.connection.Page;
import dev.patchbay.crypto.Secret;
import dev.patchbay.error.Violation;
import dev.patchbay.schema.Control;
import dev.patchbay.schema.Field;
import dev.patchbay.schema.FormField;
import dev.patchbay.schema.Json;
import dev.patchbay.schema.Schema;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** What a form is told about a record or a JSON Schema, and what a connection adds at run time. */
class FormsTest {
    enum Priority {
        @Field(label = "Drop everything")
        @JsonProperty("p1")
        URGENT,
        NORMAL
    }

    record Address(String city, @Control(group = "Other") String note) {}

    @Field(label = "New issue", help = "Opens an issue.")
    record Issue(
            @Control(
                    group = "Where",
                    placeholder = "OPS",
                    examples = {"OPS", "WEB"})
            String project,

            @Field(optionsFrom = "types") @Control(group = "Where", dependsOn = "project")
            String type,

            @Control(multiline = true) Secret key,
            @Control(examples = "3") Integer points,
            Priority priority,
            List<Priority> escalation,

            @Field(options = {"a", "b"}) @Control(optionLabels = {"Alpha", "Beta"})
            List<String> tags,

            @Field(label = "Site") Address site,
            List<Address> branches,

            @Control(
                    fieldsFrom = "custom",
                    dependsOn = {"project", "site.city"})
            Map<String, Object> custom) {}

    record None() {}

    record UnknownField(@Control(dependsOn = "projcet") String type, String project) {}

    record OnASecret(@Control(dependsOn = "key") String type, Secret key) {}

    record UnknownSource(@Control(fieldsFrom = "extra") JsonNode custom) {}

    record TextWithFields(@Control(fieldsFrom = "extra") String custom) {}

    record TooFewLabels(
            @Field(options = {"a", "b"}) @Control(optionLabels = "Alpha")
            String tag) {}

    record WrongExample(@Control(examples = "many") Integer points) {}

    @AutoClose
    private final Rig rig = Rig.inMemory();

    @Test
    void fields_ofARecordOrOfItsJsonSchema_sayTheSame() {
        JsonNode document = Schema.of(Issue.class).jsonSchema();
        assertThat(document.path("title").asString()).isEqualTo("New issue");
        for (Schema<?> schema : List.of(Schema.of(Issue.class), Schema.json(document.toString()))) {
            Map<String, FormField> fields =
                    schema.fields().stream().collect(Collectors.toMap(FormField::name, field -> field));

            assertThat(fields.get("project").placeholder()).contains("OPS");
            assertThat(fields.get("project").examples()).containsExactly(Json.of("OPS"), Json.of("WEB"));
            assertThat(fields.get("points").examples()).containsExactly(Json.of(3));
            assertThat(Stream.of("type", "site.city", "site.note", "key")
                            .map(name -> fields.get(name).group().orElse("")))
                    .containsExactly("Where", "Site", "Other", "");
            assertThat(schema.fields())
                    .filteredOn(FormField::multiline)
                    .map(FormField::name)
                    .containsExactly("key");
            assertThat(schema.fields())
                    .filteredOn(FormField::multiple)
                    .map(FormField::name)
                    .containsExactly("escalation", "tags");
            assertThat(fields.get("priority").label()).isEqualTo("Priority");
            assertThat(fields.get("priority").choices())
                    .containsExactly(entry("p1", "Drop everything"), entry("NORMAL", "NORMAL"))
                    .isEqualTo(fields.get("escalation").choices());
            assertThat(fields.get("tags").choices()).containsExactly(entry("a", "Alpha"), entry("b", "Beta"));
            assertThat(fields.get("custom").fieldsFrom()).contains("custom");
            assertThat(fields.get("custom").dependsOn()).containsExactly("project", "site.city");
            assertThat(assertCode(
                                    CONNECTOR_ARGUMENT_INVALID,
                                    () -> schema.read(Json.parse("{\"priority\": \"p1\", \"tags\": [\"a\", \"c\"]}")))
                            .violations())
                    .map(Violation::path)
                    .containsOnly("tags[1]");
        }
    }

    @Test
    void optionsAndFields_dependOnTheForm_areAskedOfTheTenantsOwnConnection() {
        Connector<None> desk = Connector.builder("desk", None.class)
                .action(action(Issue.class))
                .options(
                        "types",
                        (ctx, query, form) -> new Page<>(
                                List.of(new Option(
                                        form.require("project"), ctx.tenant().identity())),
                                null))
                .fields("custom", (ctx, form) -> {
                    ObjectNode schema = Json.object();
                    schema.putObject("properties").putObject("cf_" + form.require("site.city"));
                    return Schema.json(schema);
                })
                .build();
        ScopedConnectors acme = rig.acme(desk);
        FormValues form = FormValues.of(Json.parse("{\"project\": 7, \"site\": {\"city\": \"oslo\"}}"));
        OptionQuery all = new OptionQuery("", null);
        assertCode(CONNECTOR_NOT_CONNECTED, () -> acme.fields("desk", "custom", form));
        acme.connect(desk, new None());

        assertThat(acme.options("desk", "types", all, form).items()).containsExactly(new Option("7", "acme"));
        assertThat(acme.fields("desk", "custom", form).fields())
                .map(FormField::name)
                .containsExactly("cf_oslo");
        assertThat(assertCode(CONNECTOR_ARGUMENT_INVALID, () -> acme.options(desk, "types", all))
                        .violations())
                .containsExactly(new Violation("project", "must be filled in first"));
        assertCode(CONNECTOR_ACTION_NOT_FOUND, () -> acme.fields("desk", "types", form));
        assertCode(CONNECTOR_ARGUMENT_INVALID, () -> FormValues.of(Json.of("text")));
    }

    @Test
    void build_mistakeInAForm_saysWhichAndWhere() {
        Map.of(
                        UnknownField.class, "field type in its action open that depends on 'projcet'",
                        OnASecret.class, "depends on the secret 'key'",
                        UnknownSource.class, "names the source of fields 'extra'",
                        TextWithFields.class, "must be a Map or a JsonNode",
                        TooFewLabels.class, "as many optionLabels as options",
                        WrongExample.class, "has an example that is not a valid Integer")
                .forEach((input, message) -> assertThat(assertCode(
                                CONNECTOR_BUILD_INVALID,
                                () -> Connector.builder("desk", None.class)
                                        .action(action(input))
                                        .build()))
                        .hasMessageContaining(message));
    }

    private static <I> Action<None, I, Void> action(Class<I> input) {
        return Action.builder("open", None.class, input, Void.class)
                .handler((ctx, given) -> null)
                .build();
    }
}
