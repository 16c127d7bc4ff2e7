package dev.patchbay.openapi;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.patchbay.Auth;
import dev.patchbay.crypto.Secret;
import java.util.ArrayList;
import java.util.Base64;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * A credential that a tenant types in, and where it goes.
 *
 * @param field the config field with the secret
 */
record Key(Place place, String name, String prefix, String field) {
    static final String USERNAME = "username";
    static final Key BASIC = new Key(Place.BASIC, "Authorization", "Basic ", "password");
    /** For a token that was got elsewhere, where the document has OAuth. */
    static final Key ACCESS_TOKEN = new Key(Place.HEADER, "Authorization", "Bearer ", "accessToken");

    enum Place {
        HEADER,
        QUERY,
        COOKIE,
        BASIC
    }

    /** Null for a scheme of another kind. */
    static @Nullable Key of(String schemeName, JsonNode scheme) {
        String type = scheme.path("type").asString("").toLowerCase(Locale.ROOT);
        String http = type.equals("http") ? scheme.path("scheme").asString("").toLowerCase(Locale.ROOT) : "";
        String name = scheme.path("name").asString("");
        String in = scheme.path("in").asString("").toUpperCase(Locale.ROOT);
        String field = ConfigFields.nameFor(schemeName);
        if (type.equals("basic") || http.equals("basic")) {
            return BASIC;
        } else if (http.equals("bearer") || http.equals("token")) {
            return new Key(Place.HEADER, "Authorization", http.equals("token") ? "Token " : "Bearer ", field);
        } else if (type.equals("apikey")
                && (in.equals("QUERY") ? !name.isEmpty() : in.matches("HEADER|COOKIE") && name.matches("[\\w.$-]+"))) {
            return new Key(Place.valueOf(in), name, in.equals("COOKIE") ? name + "=" : "", field);
        }
        return null;
    }

    List<String> fields() {
        return place == Place.BASIC ? List.of(USERNAME, field) : List.of(field);
    }

    /** The first field is the one that is needed: many APIs take a key as the user name, with no password. */
    boolean isIn(JsonNode config) {
        return !config.path(fields().get(0)).asString("").isEmpty();
    }

    boolean sharesPlaceWith(Key other) {
        return name.equalsIgnoreCase(other.name)
                && (place == other.place
                        || EnumSet.of(Place.HEADER, Place.BASIC).containsAll(List.of(place, other.place)));
    }

    Auth<JsonNode> auth() {
        Function<JsonNode, @Nullable Secret> secret = OpenApiConnector.secret(field);
        return switch (place) {
            case HEADER -> Auth.apiKeyHeader(name, prefix, secret);
            case COOKIE -> Auth.apiKeyHeader("Cookie", prefix, secret);
            case QUERY -> Auth.apiKeyQuery(name, secret);
            case BASIC -> Auth.basic(config -> config.path(USERNAME).stringValue(null), secret);
        };
    }

    /** Puts keys on a request. Those that are cookies share their header with the operation's own. */
    static void sign(
            List<Key> keys,
            JsonNode config,
            List<String> cookies,
            BiConsumer<String, String> header,
            BiConsumer<String, String> query) {
        List<String> allCookies = new ArrayList<>(cookies);
        for (Key key : keys) {
            if (!key.isIn(config)) {
                throw Faults.missingConfig(key.fields().get(0));
            }
            String secret = config.path(key.field).asString("");
            switch (key.place) {
                case HEADER -> header.accept(key.name, key.prefix + secret);
                case QUERY -> query.accept(key.name, secret);
                case COOKIE -> allCookies.add(key.prefix + secret);
                case BASIC -> {
                    String pair = config.path(USERNAME).asString("") + ":" + secret;
                    header.accept(key.name, key.prefix + Base64.getEncoder().encodeToString(pair.getBytes(UTF_8)));
                }
            }
        }
        if (allCookies.size() > cookies.size()) {
            header.accept("Cookie", String.join("; ", allCookies));
        }
    }
}
