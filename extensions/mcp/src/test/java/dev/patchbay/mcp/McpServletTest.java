package dev.patchbay.mcp;

import static dev.patchbay.mcp.Host.call;
import static dev.patchbay.mcp.Host.names;
import static dev.patchbay.mcp.Host.text;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.patchbay.ConnectorManager;
import dev.patchbay.ScopedConnectors;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.error.ErrorCode;
import dev.patchbay.schema.Json;
import io.modelcontextprotocol.client.McpSyncClient;
import io.modelcontextprotocol.spec.McpSchema.CallToolResult;
import io.modelcontextprotocol.spec.McpSchema.Tool;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class McpServletTest {
    private static final String SAVE = """
            {"jsonrpc":"2.0","id":1,"method":"tools/call","params":{"name":"notes__save",
             "arguments":{"text":"é","price":0.12345678901234567890123},"_meta":{"progressToken":7}}}""";

    private EchoApi api;
    private ConnectorManager manager;
    private ScopedConnectors acme;
    private Host host;

    @BeforeEach
    void start() throws Exception {
        api = new EchoApi();
        manager = Host.manager(Notes.connector(api.url()));
        acme = manager.scope("organization", "acme");
        Notes.connect(acme, "ann");
        host = new Host(
                McpTools.builder(manager).allow("notes").maxResultLength(500).build());
    }

    @AfterEach
    void stop() throws Exception {
        host.close();
        manager.close();
        api.close();
    }

    private McpSyncClient clientOf(McpTools.Builder tools) throws Exception {
        host.close();
        host = new Host(tools.build());
        return host.client("acme");
    }

    private HttpResponse<String> send(String method, String body, String... headers) throws Exception {
        return send(method, body.getBytes(UTF_8), headers);
    }

    private HttpResponse<String> send(String method, byte[] body, String... headers) throws Exception {
        HttpRequest.Builder request = HttpRequest.newBuilder(host.url())
                .method(method, HttpRequest.BodyPublishers.ofByteArray(body))
                .header("Authorization", "Bearer key-of-acme")
                .header("Content-Type", "application/json")
                .header("Accept", "application/json, text/event-stream");
        for (int i = 0; i < headers.length; i += 2) {
            request.setHeader(headers[i], headers[i + 1]);
        }
        return HttpClient.newHttpClient().send(request.build(), HttpResponse.BodyHandlers.ofString());
    }

    @Test
    void list_byDefault_describesAllButDestructiveActions() {
        List<Tool> tools = host.client("acme").listTools().tools();

        assertThat(tools).extracting(Tool::name).containsExactly("notes__fetch", "notes__save", "notes__shout");
        Tool save = tools.get(1);
        assertThat(save.description()).isEqualTo("Save a note\n\nKeep it short.");
        assertThat(save.inputSchema()).containsEntry("required", List.of("text"));
        assertThat(Json.of(save.outputSchema()).path("properties").propertyNames())
                .contains("owner", "text");
        assertThat(tools).extracting(tool -> tool.annotations().readOnlyHint()).containsExactly(false, false, true);
        assertThat(text(call(host.client("acme"), "notes__wipe", Map.of()))).startsWith("CONNECTOR_ACTION_NOT_FOUND");
    }

    @Test
    void allow_patternsAndFilter_decideWhatIsListedAndCalled() throws Exception {
        McpSyncClient client = clientOf(McpTools.builder(manager)
                .allow("notes/s*", "*/wipe")
                .allowDestructive("*")
                .filter((connection, action) -> !action.name().equals("shout")));

        assertThat(names(client)).containsExactly("notes__save", "notes__wipe");
        assertThat(client.listTools().tools().get(1).annotations().destructiveHint())
                .isTrue();
        assertThat(call(client, "notes__wipe", Map.of()).structuredContent()).isEqualTo(Map.of());
        assertThat(call(client, "notes__shout", Map.of("input", "a")).isError()).isTrue();
        assertThat(names(clientOf(McpTools.builder(manager).allow("notes/save").allowDestructive("*"))))
                .containsExactly("notes__save");
    }

    @Test
    void build_nothingAllowedOrMalformed_isRefused() {
        assertThatThrownBy(() -> McpTools.builder(manager).build()).hasMessageContaining("No action is allowed");
        assertThatThrownBy(() -> McpTools.builder(manager).allow("a/b/c")).hasMessageContaining("malformed");
        assertThatThrownBy(() -> McpTools.builder(manager).name(" ")).hasMessageContaining("name is blank");
        McpServlet.Builder servlet =
                McpServlet.builder(McpTools.builder(manager).allow("*").build(), request -> Optional.empty());
        assertThatThrownBy(() -> servlet.challenge("Bearer\nrealm=a")).hasMessageContaining("one line");
        assertThatThrownBy(() -> servlet.allowOrigins("https://app.example.com/"))
                .hasMessageContaining("no path");
    }

    @Test
    void build_patternThatMatchesNoAction_logsAWarning() {
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        PrintStream original = System.err;
        System.setErr(new PrintStream(log, true, StandardCharsets.UTF_8));
        try {
            McpTools.builder(manager)
                    .allow("notes", "notes/s*", "notes__save")
                    .allowDestructive("notes/wipe", "notes/whipe")
                    .build();
        } finally {
            System.setErr(original);
        }

        assertThat(log.toString(StandardCharsets.UTF_8).lines())
                .satisfiesExactly(
                        line -> assertThat(line).contains("WARN", "'notes__save' matches no action"),
                        line -> assertThat(line).contains("WARN", "'notes/whipe' matches no action"));
    }

    @Test
    void list_connectionsChange_followsAtOnce() {
        McpSyncClient client = host.client("acme");
        Notes.connect(acme.account("support"), "sue");
        acme.toggle("notes", false);

        assertThat(names(client))
                .containsExactly("notes__fetch__support", "notes__save__support", "notes__shout__support");
        assertThat(text(call(client, "notes__save__support", Map.of("text", "hi"))))
                .contains("\"owner\":\"sue\"");
        assertThat(call(client, "notes__save", Map.of("text", "hi")).isError()).isTrue();
        manager.unregister("notes");
        assertThat(names(client)).isEmpty();
    }

    @Test
    void list_manyOddAccounts_pagesThroughDistinctNamesThatModelsAccept() {
        for (int i = 0; i < 50; i++) {
            for (String account : List.of("a b", "a_b", "a__b", "é".repeat(100))) {
                Notes.connect(acme.account(account + i), "sue");
            }
        }

        assertThat(names(host.client("acme")))
                .hasSize(603)
                .doesNotHaveDuplicates()
                .allMatch(name -> name.matches("[\\w-]{1,64}"));
    }

    @Test
    void call_withProgressToken_streamsRisingProgressAndThenTheExactResult() throws Exception {
        List<JsonNode> events = send("POST", SAVE)
                .body()
                .lines()
                .filter(line -> line.startsWith("data: "))
                .map(line -> Json.parse(line.substring(6)))
                .toList();

        assertThat(events)
                .extracting(event -> event.at("/params/message").asString(""))
                .containsExactly("half", "done with ********", "");
        assertThat(events.get(0).at("/params/progressToken").asInt()).isEqualTo(7);
        assertThat(events.get(2).at("/result/content/0/text").asString())
                .isEqualTo(
                        "{\"owner\":\"ann\",\"text\":\"é\",\"price\":0.12345678901234567890123,\"pin\":\"********\"}");
        assertThat(send("POST", SAVE, "Accept", "application/json").body())
                .startsWith("{")
                .doesNotContain("half");
    }

    @Test
    void call_valuesThatAreNoObjects_travelInOneField() {
        assertThat(call(host.client("acme"), "notes__shout", Map.of("input", "a"))
                        .structuredContent())
                .isEqualTo(Map.of("result", "AA"));
    }

    @Test
    void call_providerEchoesTheCredential_masksIt() {
        CallToolResult result = call(host.client("acme"), "notes__fetch", Map.of("input", "password-of-ann"));

        assertThat(text(result)).isEqualTo("{\"result\":{\"id\":\"/********\",\"credential\":\"********\"}}");
        assertThat(acme.call("notes", "fetch", Json.of("x")).path("credential").asString())
                .startsWith("Basic YW5u");
    }

    @Test
    void call_fails_saysWhatToDoNext() {
        McpSyncClient client = host.client("acme");
        Map<String, String> advice =
                Map.of("404", "Change the arguments", "401", "Ask the user", "429", "Try again in 120 seconds");

        advice.forEach((status, next) -> {
            CallToolResult result = call(client, "notes__fetch", Map.of("input", status));
            assertThat(result.isError()).isTrue();
            assertThat(text(result)).contains(status, next).doesNotContain("YW5u");
        });
        assertThat(text(call(client, "notes__save", Map.of("txet", "hi"))))
                .contains("CONNECTOR_ACTION_INPUT_INVALID", "text: must not be blank", "txet", "Correct the arguments");
        assertThat(text(call(client, "notes__shout", Map.of("input", "a".repeat(400)))))
                .contains("The call succeeded", "802 characters");
    }

    @Test
    void request_hostsOwnCodeFails_keepsTheDetailsFromTheModel() throws Exception {
        host.close();
        host = new Host(McpTools.builder(manager)
                .allow("notes")
                .filter((connection, action) -> {
                    throw new ConnectorException(ErrorCode.CONNECTOR_DATABASE_FAILED, "db.internal is down");
                })
                .build());

        assertThat(List.of(
                        send("POST", SAVE).body(),
                        send("POST", SAVE.replace("tools/call", "tools/list")).body()))
                .allSatisfy(body ->
                        assertThat(body).contains("CONNECTOR_DATABASE_FAILED").doesNotContain("db.internal"));
    }

    @Test
    void request_withAnotherTenantsSessionHeader_isAnsweredForItsOwnTenant() throws Exception {
        Notes.connect(manager.scope("organization", "globex"), "gus");

        assertThat(send("POST", SAVE).headers().firstValue("Mcp-Session-Id")).isEmpty();
        assertThat(send("POST", SAVE, "Authorization", "Bearer key-of-globex", "Mcp-Session-Id", "acme")
                        .body())
                .contains("gus")
                .doesNotContain("ann");
    }

    @Test
    void request_notFitToAnswer_isRefusedWithItsStatus() throws Exception {
        HttpResponse<String> stranger = send("POST", SAVE, "Authorization", "Bearer wrong");

        assertThat(stranger.statusCode()).isEqualTo(401);
        assertThat(stranger.headers().firstValue("WWW-Authenticate")).contains("Bearer");
        assertThat(send("POST", SAVE, "Origin", "https://other.example.com").statusCode())
                .isEqualTo(403);
        assertThat(send("POST", SAVE, "Origin", "https://app.example.com").statusCode())
                .isEqualTo(200);
        assertThat(send("GET", "").statusCode()).isEqualTo(405);
        assertThat(send("POST", SAVE, "Content-Type", "text/plain").statusCode())
                .isEqualTo(415);
        assertThat(send("POST", SAVE, "MCP-Protocol-Version", "1999-01-01").statusCode())
                .isEqualTo(400);
        assertThat(send("POST", SAVE + " ".repeat(10_000)).statusCode()).isEqualTo(413);
        for (String body : List.of("", "{", "[]", "null", "{}", "[".repeat(5000))) {
            assertThat(send("POST", body).statusCode()).as(body).isEqualTo(400);
        }
        assertThat(send("POST", SAVE.replace("tools/call", "prompts/get")).body())
                .contains("-32601");
        assertThat(send("POST", SAVE.replace("\"name\"", "\"nom\"")).body()).contains("-32602");
    }

    @Test
    void post_compressedInAnotherCharsetOrWithAByteOrderMark_isReadWithinTheLimit() throws Exception {
        String[] packed = {"Content-Encoding", "gzip", "Content-Type", "application/json; charset=iso-8859-1"};

        assertThat(List.of(send("POST", gzipped(SAVE.getBytes(ISO_8859_1)), packed), send("POST", "\uFEFF" + SAVE)))
                .allSatisfy(reply -> assertThat(reply.body()).contains("\"text\":\"é\""));
        assertThat(send("POST", gzipped(new byte[10_001]), packed).statusCode()).isEqualTo(413);
    }

    private static byte[] gzipped(byte[] plain) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(plain);
        }
        return packed.toByteArray();
    }
}
