package dev.patchbay.mcp;

import dev.patchbay.action.CallOptions;
import dev.patchbay.connection.Tenant;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.schema.Json;
import io.modelcontextprotocol.json.McpJsonMapper;
import io.modelcontextprotocol.json.jackson3.JacksonMcpJsonMapper;
import io.modelcontextprotocol.spec.McpSchema;
import io.modelcontextprotocol.spec.McpSchema.ErrorCodes;
import io.modelcontextprotocol.spec.McpSchema.InitializeResult;
import io.modelcontextprotocol.spec.McpSchema.JSONRPCMessage;
import io.modelcontextprotocol.spec.McpSchema.JSONRPCNotification;
import io.modelcontextprotocol.spec.McpSchema.JSONRPCRequest;
import io.modelcontextprotocol.spec.McpSchema.JSONRPCResponse;
import io.modelcontextprotocol.spec.ProtocolVersions;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Answers the protocol's requests on any transport. It keeps nothing between them. */
final class Methods {
    static final McpJsonMapper JSON = new JacksonMcpJsonMapper(JsonMapper.builder()
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .build());
    /** Oldest first. */
    static final List<String> VERSIONS = List.of(
            ProtocolVersions.MCP_2024_11_05,
            ProtocolVersions.MCP_2025_03_26,
            ProtocolVersions.MCP_2025_06_18,
            ProtocolVersions.MCP_2025_11_25);

    private static final Logger LOG = LoggerFactory.getLogger(Methods.class);

    private final Toolbox toolbox;
    private final McpSchema.Implementation server;
    private final @Nullable String instructions;

    Methods(Toolbox toolbox, String name, @Nullable String instructions) {
        String version = Objects.requireNonNullElse(Methods.class.getPackage().getImplementationVersion(), "0");
        this.toolbox = toolbox;
        this.server = McpSchema.Implementation.builder(name, version).build();
        this.instructions = instructions;
    }

    /** Null if the text is not one JSON-RPC message. */
    static @Nullable JSONRPCMessage read(String text) {
        try {
            // Clients on Windows may start with a byte order mark.
            return McpSchema.deserializeJsonRpcMessage(JSON, text.startsWith("\uFEFF") ? text.substring(1) : text);
        } catch (IOException | RuntimeException malformed) {
            return null;
        }
    }

    /** An error that belongs to no request, which the SDK's type for a response cannot hold. */
    static JsonNode refusal(int code, String message) {
        return Json.object()
                .put("jsonrpc", McpSchema.JSONRPC_VERSION)
                .putNull("id")
                .set("error", Json.object().put("code", code).put("message", message));
    }

    private InitializeResult initialize(String wanted) {
        String version = VERSIONS.contains(wanted) ? wanted : VERSIONS.get(VERSIONS.size() - 1);
        McpSchema.ServerCapabilities capabilities =
                McpSchema.ServerCapabilities.builder().tools(false).build();
        return new InitializeResult(version, capabilities, server, instructions, null);
    }

    JSONRPCResponse answer(Tenant tenant, JSONRPCRequest request, Consumer<JSONRPCNotification> notify) {
        try {
            JsonNode params =
                    request.params() == null ? Json.object() : JSON.convertValue(request.params(), JsonNode.class);
            return switch (request.method()) {
                case McpSchema.METHOD_INITIALIZE ->
                    JSONRPCResponse.result(
                            request.id(),
                            initialize(params.path("protocolVersion").asString("")));
                case McpSchema.METHOD_PING -> JSONRPCResponse.result(request.id(), Map.of());
                case McpSchema.METHOD_TOOLS_LIST ->
                    JSONRPCResponse.result(
                            request.id(),
                            toolbox.list(tenant, params.path("cursor").stringValue("")));
                case McpSchema.METHOD_TOOLS_CALL -> call(tenant, request, params, notify);
                default -> error(request, ErrorCodes.METHOD_NOT_FOUND, "This server has tools only.");
            };
        } catch (RuntimeException e) {
            LOG.warn("An MCP request failed", e);
            String code = e instanceof ConnectorException ours ? " (" + ours.code() + ")" : "";
            return error(request, ErrorCodes.INTERNAL_ERROR, "The application could not answer" + code + ".");
        }
    }

    private JSONRPCResponse call(
            Tenant tenant, JSONRPCRequest request, JsonNode params, Consumer<JSONRPCNotification> notify) {
        JsonNode arguments = params.hasNonNull("arguments") ? params.get("arguments") : Json.object();
        if (!params.path("name").isString() || !arguments.isObject()) {
            return error(request, ErrorCodes.INVALID_PARAMS, "A call needs a tool's name, and an object of arguments.");
        }
        JsonNode token = params.path("_meta").path("progressToken");
        try (Progress progress = new Progress(token, notify)) {
            CallOptions options =
                    token.isString() || token.isNumber() ? CallOptions.none().progress(progress) : CallOptions.none();
            return JSONRPCResponse.result(
                    request.id(), toolbox.call(tenant, params.path("name").asString(), arguments, options));
        }
    }

    private static JSONRPCResponse error(JSONRPCRequest request, int code, String message) {
        return JSONRPCResponse.error(request.id(), new JSONRPCResponse.JSONRPCError(code, message));
    }
}
