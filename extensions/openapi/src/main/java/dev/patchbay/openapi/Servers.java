package dev.patchbay.openapi;

import dev.patchbay.Api;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.schema.Json;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/** Finds where a document's operations are, and makes config fields of the variables in those URLs. */
final class Servers {
    private static final String BASE_URL_FIELD = "baseUrl";
    private static final Pattern ORIGIN = Pattern.compile("^(https?://)?[^/]*", Pattern.CASE_INSENSITIVE);

    final String base;
    final Set<String> otherOrigins = new LinkedHashSet<>();
    final Map<String, String> patterns = new LinkedHashMap<>();

    private final Document document;
    private final ConfigFields config;
    private final boolean overridden;

    Servers(Document document, @Nullable String override, List<Operation> operations, ConfigFields config) {
        this.document = document;
        this.config = config;
        this.overridden = override != null;
        JsonNode main = override != null ? Json.object().put("url", override) : main(operations);
        String url = template(main, true);
        if (url.isEmpty() || url.startsWith("/")) {
            if (overridden) {
                throw Faults.invalid("The base URL is not absolute. Write it like https://api.example.com/v1.");
            }
            config.add(
                    BASE_URL_FIELD,
                    false,
                    "Where the API is, such as https://api.example.com" + (url.isEmpty() ? "" : ", without " + url)
                            + ".");
            config.require(BASE_URL_FIELD);
            url = "{" + BASE_URL_FIELD + "}" + url;
        }
        this.base = url;
    }

    private JsonNode main(List<Operation> operations) {
        JsonNode root = document.root;
        if (!document.swagger) {
            boolean eachHasItsOwn = root.path("servers").isEmpty()
                    && operations.stream().allMatch(operation -> own(operation).isObject());
            return eachHasItsOwn && !operations.isEmpty() ? own(operations.get(0)) : first(root.path("servers"));
        }
        List<String> schemes = Document.texts(root.path("schemes"));
        String scheme = schemes.contains("http") && !schemes.contains("https") ? "http://" : "https://";
        String host = root.path("host").asString("").strip().replaceFirst("/$", "");
        String path = "/" + root.path("basePath").asString("").strip().replaceFirst("^/", "");
        return Json.object().put("url", (host.isEmpty() || host.contains("://") ? host : scheme + host) + path);
    }

    private JsonNode own(Operation operation) {
        return first(
                (operation.node().path("servers").isEmpty() ? operation.item() : operation.node()).path("servers"));
    }

    /** The first server or, if that is plain HTTP, its twin with HTTPS. Any other could be a sandbox or another API. */
    private JsonNode first(JsonNode servers) {
        String url = address(servers.path(0));
        List<JsonNode> secure = servers.valueStream()
                .filter(server -> address(server).startsWith("https://"))
                .toList();
        if (!url.startsWith("http://") || secure.isEmpty()) {
            return servers.path(0);
        }
        // One port cannot serve both, and a developer's own machine seldom has a certificate.
        boolean local = originOf(url).matches(".*:\\d+|http://(localhost|[\\d.]+)");
        for (JsonNode server : secure) {
            if (!local && address(server).equals("https" + url.substring("http".length()))) {
                return server;
            }
        }
        document.warn("The first server, " + Faults.quote(url) + ", is plain HTTP, which needs allowHosts. To use "
                + Faults.quote(address(secure.get(0))) + ", give it as baseUrl.");
        return servers.path(0);
    }

    private static String address(JsonNode server) {
        return server.path("url").asString("").strip().replaceFirst("/+$", "");
    }

    /** The operation's own base URL, or empty if it has the connector's. */
    String of(Operation operation) {
        if (overridden || !own(operation).isObject()) {
            return "";
        }
        String url = absolute(template(own(operation), false));
        if (url.equals(base)) {
            return "";
        }
        try {
            Api.builder(url);
        } catch (ConnectorException e) {
            throw new Faults.Unusable("Its server " + Faults.quote(url) + " is not an http or https URL.");
        }
        otherOrigins.add(url);
        return url;
    }

    String absolute(String url) {
        if (url.matches("(?is)([a-z]+://|\\{).*")) {
            return url;
        }
        return url.isEmpty() || url.startsWith("/") ? originOf(base) + url : base + "/" + url;
    }

    private static String originOf(String url) {
        return ORIGIN.matcher(url).results().findFirst().orElseThrow().group();
    }

    private String template(JsonNode server, boolean main) {
        String declared = server.path("url").asString("").strip().replaceFirst("^//", "https://");
        JsonNode variables = server.path("variables");
        String url = PathTemplate.PLACEHOLDER
                .matcher(declared)
                .replaceAll(match -> Matcher.quoteReplacement(variable(
                        match.group(1),
                        variables.path(match.group(1)),
                        declared.substring(0, match.start()),
                        declared.substring(match.end()),
                        main)));
        url = url.replaceFirst("/+$", "");
        boolean startsWithHost = url.startsWith("{")
                ? variables
                        .path(declared.substring(1, Math.max(1, declared.indexOf('}'))))
                        .path("default")
                        .asString("")
                        .matches("[^/]+")
                : url.matches("[\\w-]+(\\.[\\w{}-]+)+(:\\d+)?(/.*)?");
        if (startsWithHost) {
            return "https://" + url;
        }
        return url.isEmpty() || url.matches("(?s)[/{].*|.*://.*") ? url : "/" + url.replaceFirst("^\\./?", "");
    }

    /** Gives the variable's placeholder, or its default where a tenant's value could not be kept to its place. */
    private String variable(String name, JsonNode declared, String before, String after, boolean main) {
        String usual = declared.path("default").asString("");
        List<String> choices = Document.texts(declared.path("enum"));
        boolean wholeUrl = before.isEmpty() && usual.contains("://");
        if (after.startsWith("://") || (usual.contains("/") && !wholeUrl) || choices.contains("")) {
            String fixed = after.startsWith("://") && usual.isEmpty() ? "https" : usual;
            document.warn("The server variable " + Faults.quote(name) + " is fixed at " + Faults.quote(fixed)
                    + ". To change it, use baseUrl.");
            return fixed;
        }
        if (choices.isEmpty()
                && !wholeUrl
                && before.matches("(https?://)?[^/]*")
                && !usual.matches("[A-Za-z0-9][A-Za-z0-9.:-]*")) {
            // A hint such as "<your domain>", which no host can be called.
            usual = "";
        }
        String field = ConfigFields.nameFor(name);
        ObjectNode schema =
                config.add(field, false, declared.path("description").asString(""));
        if (!usual.isEmpty()) {
            schema.putIfAbsent("default", StringNode.valueOf(usual));
        } else if (main) {
            config.require(field);
        }
        if (!choices.isEmpty() && !schema.has("enum")) {
            List<String> all = Stream.concat(choices.stream(), Stream.of(usual))
                    .filter(choice -> !choice.isEmpty())
                    .distinct()
                    .toList();
            all.forEach(schema.putArray("enum")::add);
            patterns.put(field, all.stream().map(Pattern::quote).collect(Collectors.joining("|")));
        } else if (usual.contains(".")
                && before.matches("https?://[^/]*")
                && after.matches("(\\.[\\w-]+){2,}([:/].*)?")) {
            // Without a pattern, a subdomain is one label.
            patterns.putIfAbsent(field, "[A-Za-z0-9.-]+");
        }
        return "{" + field + "}";
    }

    /** The client checks the same values against the same template, as one of the API's hosts, before it sends. */
    static String expand(String template, JsonNode config) {
        return PathTemplate.PLACEHOLDER.matcher(template).replaceAll(match -> {
            String value = config.path(match.group(1)).asString("");
            if (value.isEmpty()) {
                throw Faults.missingConfig(match.group(1));
            }
            return Matcher.quoteReplacement(
                    match.start() == 0 ? value.replaceFirst("/$", "") : Percent.encode(value, ":"));
        });
    }
}
