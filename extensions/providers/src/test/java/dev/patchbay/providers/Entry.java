package dev.patchbay.providers;

import dev.patchbay.schema.Json;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** One file of the catalogue, with what a user and the provider would fill in. */
record Entry(String key, JsonNode file) {
    static final List<Entry> ALL = Providers.keys().stream()
            .map(key -> new Entry(key, Providers.get(key).json()))
            .toList();

    private static final Pattern PLACEHOLDER = Pattern.compile("\\{([\\w-]+)}");

    // The hosts that providers name in a token reply or a callback.
    private static final Map<String, String> NAMED_HOSTS = Map.of(
            "instance_url", "acme.my.salesforce.com",
            "api_base_url_for_customer", "us-1.api.gong.io",
            "accounts-server", "accounts.zoho.ae",
            "serverUrl", "self-hosted.example");
    private static final Map<String, String> OTHER_EXTRAS = Map.of("dc", "us6", "cloudId", "site-1", "realmId", "4620");

    static Entry of(String key) {
        return ALL.stream().filter(entry -> entry.key.equals(key)).findFirst().orElseThrow();
    }

    List<String> names(String section) {
        return List.copyOf(file.path(section).propertyNames());
    }

    String apiUrl() {
        return (file.path("api").isString() ? file.path("api") : file.at("/api/url")).asString();
    }

    /** The required fields, without those that only other ways to sign in mention. */
    ObjectNode config(String way, StandIn vendor) {
        ObjectNode config = Json.object();
        for (String name : names("fields")) {
            String placeholder = "{" + name + "}";
            boolean needed = (file.path("auth").path(way) + apiUrl()).contains(placeholder)
                    || !file.path("auth").toString().contains(placeholder);
            if (needed && !file.path("fields").path(name).has("optional")) {
                config.put(name, name.equals("serverUrl") ? vendor.url() + "/" + valueOf(name) : valueOf(name));
            }
        }
        return config;
    }

    /** A template with its values, and without a URL's scheme. */
    String fill(String template) {
        return PLACEHOLDER
                .matcher(template)
                .replaceAll(found -> Matcher.quoteReplacement(valueOf(found.group(1))))
                .replaceFirst("^https://", "");
    }

    String valueOf(String name) {
        JsonNode field = file.path("fields").path(name);
        if (name.equals("api_domain")) {
            return key.equals("pipedrive") ? "acme.pipedrive.com" : "www.zohoapis.ae";
        } else if (field.has("options")) {
            // The last one, since the default would also be used if the choice were ignored.
            return field.path("options").propertyNames().stream()
                    .reduce((first, second) -> second)
                    .orElseThrow();
        }
        return NAMED_HOSTS.getOrDefault(
                name,
                OTHER_EXTRAS.getOrDefault(
                        name, field.path("example").asString("the-" + name.toLowerCase(Locale.ROOT))));
    }

    @Override
    public String toString() {
        return key;
    }
}
