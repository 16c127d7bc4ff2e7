package dev.patchbay.mcp;

import dev.patchbay.Action;
import dev.patchbay.Connector;
import dev.patchbay.ConnectorManager;
import dev.patchbay.ScopedConnectors;
import dev.patchbay.action.CallOptions;
import dev.patchbay.action.Hint;
import dev.patchbay.connection.Connection;
import dev.patchbay.connection.ConnectionFilter;
import dev.patchbay.connection.ConnectionKey;
import dev.patchbay.connection.Tenant;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.schema.FormField;
import dev.patchbay.schema.Json;
import io.modelcontextprotocol.spec.McpSchema.CallToolResult;
import io.modelcontextprotocol.spec.McpSchema.ListToolsResult;
import io.modelcontextprotocol.spec.McpSchema.Tool;
import io.modelcontextprotocol.spec.McpSchema.ToolAnnotations;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Lists and calls a tenant's tools. */
final class Toolbox {
    private static final int PAGE_SIZE = 500;

    private final ConnectorManager manager;
    private final Policy policy;
    private final ToolSchemas schemas;
    private final int maxResultLength;

    private sealed interface Offer {}

    private record ActionOffer(ConnectionKey connection, Connector<?> connector, Action<?, ?, ?> action)
            implements Offer {}

    private record LookupOffer(ConnectionKey connection, InputLookup lookup) implements Offer {}

    Toolbox(ConnectorManager manager, Policy policy, ToolSchemas schemas, int maxResultLength) {
        this.manager = manager;
        this.policy = policy;
        this.schemas = schemas;
        this.maxResultLength = maxResultLength;
    }

    private NavigableMap<String, Offer> offers(Tenant tenant) {
        Map<String, Connector<?>> registered = new HashMap<>();
        manager.connectors().forEach(connector -> registered.put(connector.key(), connector));
        NavigableMap<String, Offer> offers = new TreeMap<>();
        for (Connection<?> connection :
                manager.scope(tenant).list(ConnectionFilter.all().enabled(true))) {
            ConnectionKey key = connection.key();
            Connector<?> connector = registered.get(key.connector());
            if (connector == null) {
                continue;
            }
            List<FormField> withSources = new ArrayList<>();
            for (Action<?, ?, ?> action : connector.actions()) {
                if (policy.allows(key, action)) {
                    offers.putIfAbsent(ToolNames.of(key, action.name()), new ActionOffer(key, connector, action));
                    withSources.addAll(toLookUp(connector, action));
                }
            }
            if (!withSources.isEmpty()) {
                offers.put(
                        ToolNames.of(key, InputLookup.NAME),
                        new LookupOffer(key, new InputLookup(connector, withSources)));
            }
        }
        return offers;
    }

    private List<FormField> toLookUp(Connector<?> connector, Action<?, ?, ?> action) {
        boolean offered = policy.lookups()
                && !(connector.optionSources().isEmpty()
                        && connector.fieldSources().isEmpty())
                && connector.action(InputLookup.NAME).isEmpty();
        return offered ? schemas.withSources(action.input()) : List.of();
    }

    /** The cursor is the last name of the page before. */
    ListToolsResult list(Tenant tenant, String cursor) {
        NavigableMap<String, Offer> rest = offers(tenant).tailMap(cursor, false);
        List<Tool> page = rest.entrySet().stream()
                .limit(PAGE_SIZE)
                .map(entry -> entry.getValue() instanceof LookupOffer offer
                        ? offer.lookup().describe(entry.getKey())
                        : describe(entry.getKey(), (ActionOffer) entry.getValue()))
                .toList();
        String next = rest.size() > PAGE_SIZE ? page.get(PAGE_SIZE - 1).name() : null;
        return new ListToolsResult(page, next, null);
    }

    private Tool describe(String name, ActionOffer offer) {
        Action<?, ?, ?> action = offer.action();
        String account = offer.connection().account();
        boolean named = !account.equals(ConnectionKey.DEFAULT_ACCOUNT);
        String title = offer.connector().name() + ": " + action.name() + (named ? " (" + account + ")" : "");
        String description = Stream.of(
                        action.description().isBlank() ? title : action.description(),
                        action.instructions(),
                        toLookUp(offer.connector(), action).stream()
                                .map(field ->
                                        InputLookup.advice(field, ToolNames.of(offer.connection(), InputLookup.NAME)))
                                .collect(Collectors.joining("\n")),
                        named ? "Uses the account " + Json.of(account) + "." : "")
                .filter(part -> !part.isBlank())
                .collect(Collectors.joining("\n\n"));
        boolean readOnly = action.hints().contains(Hint.READ_ONLY);
        return Tool.builder(name, schemas.input(action.input()).schema())
                .title(title)
                .description(description)
                .outputSchema(schemas.output(action.output()).schema())
                .annotations(ToolAnnotations.builder()
                        .readOnlyHint(readOnly)
                        .destructiveHint(action.hints().contains(Hint.DESTRUCTIVE))
                        .idempotentHint(readOnly || action.hints().contains(Hint.IDEMPOTENT))
                        .openWorldHint(true)
                        .build())
                .build();
    }

    CallToolResult call(Tenant tenant, String name, JsonNode arguments, CallOptions options) {
        try {
            Offer offer = offers(tenant).get(name);
            if (offer instanceof LookupOffer found) {
                ScopedConnectors scope =
                        manager.scope(tenant).account(found.connection().account());
                return ToolResults.success(
                        found.lookup().call(scope, arguments, schemas.maxLength()), false, maxResultLength);
            }
            // One answer for "unknown", "not allowed" and "another tenant's", so that none can be told from the others.
            return offer == null ? ToolResults.noSuchTool() : call((ActionOffer) offer, arguments, options);
        } catch (ConnectorException e) {
            return ToolResults.failure(e);
        }
    }

    private CallToolResult call(ActionOffer offer, JsonNode arguments, CallOptions options) {
        ConnectionKey key = offer.connection();
        Action<?, ?, ?> action = offer.action();
        JsonNode input = schemas.input(action.input()).inputOf(arguments);
        JsonNode output = manager.scope(key.tenant())
                .account(key.account())
                .call(key.connector(), action.name(), input, options.maskCredentials());
        return ToolResults.success(
                action.output().type() == Void.class ? Json.object() : output,
                schemas.output(action.output()).wrapped(),
                maxResultLength);
    }
}
