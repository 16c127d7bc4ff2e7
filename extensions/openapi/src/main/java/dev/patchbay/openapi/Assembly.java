package dev.patchbay.openapi;

import dev.patchbay.Action;
import dev.patchbay.Api;
import dev.patchbay.Connector;
import dev.patchbay.action.Hint;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.schema.Schema;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import tools.jackson.databind.JsonNode;

/** Puts one connector together from a document. */
final class Assembly {
    final List<OpenApiConnector.Unsupported> unsupported = new ArrayList<>();

    private final Document document;
    private final Options options;
    private final Map<String, Operation> operations;
    private final ConfigFields config = new ConfigFields();
    private final Map<String, List<Hint>> chosenHints = new HashMap<>();
    private final Set<String> unchecked = new HashSet<>();
    private final Set<String> parameterNames = new HashSet<>();
    private final Servers servers;
    private final Security security;
    private final Inputs.Reading reading;
    private final Schemas replies;

    Assembly(Document document, Options options) {
        this.document = document;
        this.options = options;
        List<Operation> all = Operation.allOf(document);
        if (all.isEmpty()) {
            throw Faults.invalid("The document has no operations under \"paths\", so there is nothing to call.");
        }
        this.operations = options.selection.choose(all);
        this.servers = new Servers(document, options.baseUrl, all, config);
        this.security = new Security(document, options, servers, config, List.copyOf(operations.values()));
        this.reading = new Inputs.Reading(
                document,
                options,
                security,
                new Schemas(document, Schemas.Use.REQUEST),
                new Schemas(document, Schemas.Use.UPLOAD));
        this.replies = new Schemas(document, Schemas.Use.REPLY);
    }

    Connector<JsonNode> connector(String key) {
        options.hints.forEach((glob, given) -> matching(glob, "hints").forEach(name -> chosenHints.put(name, given)));
        options.unchecked.forEach(glob -> unchecked.addAll(matching(glob, "uncheckedInput")));
        List<Action<JsonNode, JsonNode, JsonNode>> actions = new ArrayList<>();
        operations.forEach((name, operation) -> {
            try {
                actions.add(action(name, operation));
            } catch (Faults.Unusable e) {
                unsupported.add(
                        new OpenApiConnector.Unsupported(name, operation.method(), operation.path(), e.reason()));
            }
        });
        options.configFields.forEach((name, secret) -> config.add(name, secret, ""));
        options.parametersFromConfig.forEach((parameter, field) -> {
            if (!parameterNames.contains(parameter) && !actions.isEmpty()) {
                throw Faults.invalid("The option parameterFromConfig names " + Faults.quote(parameter)
                        + ", but no action has such a parameter. Write it as the document does.");
            }
            config.add(field, false, "");
            config.require(field);
        });

        JsonNode info = document.root.path("info");
        Connector.Builder<JsonNode> connector = Connector.builder(key, config.schema())
                .name(
                        info.path("title").asString("").isBlank()
                                ? key
                                : info.get("title").asString().strip())
                .description(
                        Faults.shortened(info.path("description").asString("").strip(), 1000))
                .metadata("openapi.version", info.path("version").asString(""))
                .api(api());
        unsupported.forEach(each -> connector.metadata("openapi.unsupported." + each.name(), each.reason()));
        servers.patterns.forEach(connector::urlPart);
        security.auths().forEach(connector::auth);
        actions.forEach(connector::action);
        options.connector.accept(connector);
        return connector.build();
    }

    private List<String> matching(String glob, String option) {
        BiPredicate<String, Operation> test = Selection.named(glob);
        List<String> names = operations.entrySet().stream()
                .filter(entry -> test.test(entry.getKey(), entry.getValue()))
                .map(Map.Entry::getKey)
                .toList();
        if (names.isEmpty()) {
            throw Faults.invalid(
                    "The option " + option + " names " + Faults.quote(glob) + ", but there is no such action.");
        }
        return names;
    }

    private Api api() {
        Api.Builder api;
        try {
            api = Api.builder(servers.base);
        } catch (ConnectorException e) {
            throw Faults.invalid(
                    "The API's address is not an http or https URL without a user name. Give one with baseUrl.");
        }
        servers.otherOrigins.forEach(api::alsoAt);
        options.api.accept(api);
        return api.build();
    }

    private Action<JsonNode, JsonNode, JsonNode> action(String name, Operation operation) {
        if (operation.fault() != null) {
            throw new Faults.Unusable(operation.fault());
        }
        PathTemplate path = PathTemplate.of(operation.path());
        Inputs inputs = new Inputs(reading, operation, path);
        inputs.parameters.forEach(parameter -> parameterNames.add(parameter.name()));
        Signing signing = security.of(operation);
        Replies.Expected reply = Replies.expected(document, operation, replies);
        List<Hint> hints = chosenHints.getOrDefault(name, operation.hints());
        Call call = new Call(
                operation.method(),
                servers.of(operation),
                path,
                inputs.parameters,
                inputs.bodies,
                inputs.accept == null ? reply.accept() : inputs.accept,
                signing,
                reply.reader(),
                hints.contains(Hint.IDEMPOTENT) || hints.contains(Hint.READ_ONLY));
        Schema<JsonNode> input = Schema.json(inputs.schema);
        return Action.builder(
                        name, JsonNode.class, unchecked.contains(name) ? input.unchecked() : input, reply.schema())
                .description(operation.description())
                .hints(hints.toArray(Hint[]::new))
                .handler(call)
                .build();
    }
}
