package dev.patchbay.mcp;

import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.Action;
import dev.patchbay.Connector;
import dev.patchbay.ConnectorManager;
import dev.patchbay.action.Option;
import dev.patchbay.connection.Page;
import dev.patchbay.schema.Control;
import dev.patchbay.schema.Field;
import dev.patchbay.schema.Json;
import dev.patchbay.schema.Schema;
import io.modelcontextprotocol.client.McpSyncClient;
import io.modelcontextprotocol.spec.McpSchema.Tool;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** A model fills in a form whose options and fields only the connection knows. */
class InputLookupTest {
    record None() {}

    record Issue(
            @Control(examples = "OPS") String project,

            @Field(optionsFrom = "types") @Control(dependsOn = "project")
            String type,

            @Field(options = {"1", "2"}) @Control(optionLabels = {"Urgent", "Later"})
            String priority,

            @Control(fieldsFrom = "custom") Map<String, Object> custom) {}

    record Payout(@Field(optionsFrom = "accounts") String account) {}

    @AutoClose
    private final ConnectorManager manager = Host.manager(Connector.builder("desk", None.class)
            .action(Action.builder("open", None.class, Issue.class, Void.class)
                    .handler((ctx, issue) -> null)
                    .build())
            .action(Action.builder("pay", None.class, Payout.class, Void.class)
                    .handler((ctx, payout) -> null)
                    .build())
            .options(
                    "types",
                    (ctx, query, form) -> new Page<>(
                            List.of(new Option(
                                    form.require("project") + "-" + query.search(),
                                    ctx.tenant().identity())),
                            "more"))
            .options("accounts", (ctx, query) -> new Page<>(List.of(new Option("private", "Private")), null))
            .fields(
                    "custom",
                    (ctx, form) ->
                            Schema.json("{\"properties\": {\"cf_1\": {\"type\": \"integer\", \"title\": \"Seats\"}}}"))
            .build());

    @AutoClose
    private Host host;

    private McpSyncClient client(McpTools.Builder tools) throws Exception {
        manager.scope("organization", "acme").connect("desk", Json.object());
        host = new Host(tools.allow("desk/open").build());
        return host.client("acme");
    }

    @Test
    void list_byDefault_hasLabelsAndExamplesButNoLookup() throws Exception {
        List<Tool> tools = client(McpTools.builder(manager)).listTools().tools();

        assertThat(tools).extracting(Tool::name).containsExactly("desk__open");
        assertThat(tools.get(0).description()).doesNotContain("lookUpInput");
        JsonNode fields = Json.of(tools.get(0).inputSchema()).get("properties");
        assertThat(fields.at("/project/description").asString()).isEqualTo("Examples: [\"OPS\"]");
        assertThat(fields.at("/priority/anyOf/0"))
                .isEqualTo(Json.object().put("const", "1").put("description", "Urgent"));
    }

    @Test
    void call_lookupsAllowed_givesTheSourcesOfAllowedActionsOnly() throws Exception {
        McpSyncClient client = client(McpTools.builder(manager).allowLookups());
        Function<Map<String, Object>, String> lookUp =
                arguments -> Host.text(Host.call(client, "desk__lookUpInput", arguments));

        assertThat(client.listTools().tools().get(1).description())
                .contains(
                        "For the values of type, call desk__lookUpInput with optionsFrom \"types\", and project in values.",
                        "For the fields of custom, call desk__lookUpInput with fieldsFrom \"custom\".");
        assertThat(lookUp.apply(Map.of("optionsFrom", "types", "search", "bug", "values", Map.of("project", "OPS"))))
                .isEqualTo("{\"items\":[{\"value\":\"OPS-bug\",\"label\":\"acme\"}],\"next\":\"more\"}");
        assertThat(lookUp.apply(Map.of("fieldsFrom", "custom")))
                .contains("\"cf_1\":{\"type\":\"integer\",\"description\":\"Seats\"}");
        assertThat(lookUp.apply(Map.of("optionsFrom", "types"))).contains("project: must be filled in first");
        assertThat(lookUp.apply(Map.of("optionsFrom", "accounts")))
                .contains("one of [types]")
                .doesNotContain("private");
        assertThat(Host.names(host.client("globex"))).isEmpty();
    }
}
