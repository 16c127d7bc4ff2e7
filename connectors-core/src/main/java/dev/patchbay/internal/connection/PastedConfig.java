package dev.patchbay.internal.connection;

import dev.patchbay.crypto.Secret;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.error.Violation;
import dev.patchbay.internal.Pasted;
import dev.patchbay.internal.UrlTemplate;
import dev.patchbay.internal.definition.AuthSpec;
import dev.patchbay.internal.definition.ConnectorSpec;
import dev.patchbay.internal.definition.WebhookSpec;
import dev.patchbay.internal.json.Trees;
import dev.patchbay.internal.oauth.OAuthSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonPointer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.StringNode;

/** Cleans the keys and addresses in a config as it is entered. Other text may mean its white space, and is left alone. */
public final class PastedConfig<C> {
    private static final Pattern PASSWORD_NAME =
            Pattern.compile("(?i)pass(word|wd|phrase|code)|pwd|(^|[._-])(pass|pw|pin)$");
    private static final Pattern CREDENTIAL_NAME = Pattern.compile(
            "(?i)(token|key|[^.]secret|credential|user(_?name)?|login|e_?mail|account_?sid|(key|client|app)_?id)s?$");

    private final ConnectorSpec<C> spec;
    private final JsonNode given;
    private final List<UrlTemplate> urls;

    private PastedConfig(ConnectorSpec<C> spec, JsonNode given) {
        this.spec = spec;
        this.given = given;
        this.urls = Stream.concat(spec.api().hosts(), oauth().flatMap(OAuthSettings::allUrls))
                .toList();
    }

    /**
     * Returns a clean copy, and reports the values that could never fit their place in a URL.
     *
     * @param stored the positions whose values were not entered now
     */
    static <C> JsonNode clean(
            ConnectorSpec<C> spec, JsonNode given, Predicate<JsonPointer> stored, List<Violation> violations) {
        PastedConfig<C> config = new PastedConfig<>(spec, given);
        JsonNode clean = given.deepCopy();
        Trees.walk(given, (at, node) -> {
            if (node.isString() && !node.asString().isBlank() && !ConfigMerge.isMask(node) && !stored.test(at)) {
                Trees.set(
                        clean,
                        at,
                        StringNode.valueOf(config.clean(Trees.path(given, at), node.asString(), violations)));
            }
            return true;
        });
        return clean;
    }

    /** The connector's default config, which often comes from a file or a variable that ends in a line break. */
    public static <C> @Nullable C cleanDefault(ConnectorSpec<C> spec) {
        C config = spec.defaultConfig();
        JsonNode given = spec.config().reveal(config);
        JsonNode clean = clean(spec, given, at -> false, new ArrayList<>());
        return clean.equals(given) ? config : spec.config().readLeniently(clean);
    }

    private String clean(String path, String text, List<Violation> violations) {
        List<UrlTemplate> usedIn =
                urls.stream().filter(url -> url.names().contains(path)).toList();
        String trimmed = Pasted.trimmed(text);
        String field = path.replaceAll("\\[\\d+]", "");
        if (!usedIn.isEmpty()) {
            return address(path, trimmed, usedIn, violations);
        } else if (text.contains("-----BEGIN ")) {
            // A header must stay on one line.
            return isToken(text) || isInHeader(field) ? trimmed : Pasted.pem(text);
        }
        return trimmed.equals(text) || !isCredential(field, text) ? text : trimmed;
    }

    private String address(String name, String text, List<UrlTemplate> usedIn, List<Violation> violations) {
        String value = text;
        for (UrlTemplate url : usedIn) {
            value = url.partOfPasted(name, value);
        }
        try {
            for (UrlTemplate url : usedIn) {
                url.requireFit(name, value, spec.urlParts());
            }
        } catch (ConnectorException unfit) {
            // One way to sign in may take a value that another's URLs could not.
            if (spec.auths().size() == 1 || spec.api().hosts().anyMatch(usedIn::contains)) {
                violations.addAll(unfit.violations());
            }
        }
        return value;
    }

    private boolean isCredential(String path, String text) {
        if (isToken(text)) {
            return true;
        } else if (PASSWORD_NAME.matcher(path).find()) {
            return false;
        }
        WebhookSpec<C, ?> webhook = spec.webhook();
        return CREDENTIAL_NAME.matcher(path).find()
                || isInHeader(path)
                || oauth().map(OAuthSettings::client)
                        .anyMatch(client -> path.equals(client.idField()) || path.equals(client.secretField()))
                || (!path.equals("secret")
                        && spec.auths().stream()
                                .filter(auth -> !auth.logsInWithPassword()
                                        && !auth.name().equals("basic"))
                                .map(AuthSpec::fields)
                                .anyMatch(fields -> fields.contains(path)))
                || (webhook != null
                        && selects(config -> webhook.verification().inConfig().apply(config).stream(), text));
    }

    private boolean isToken(String text) {
        return spec.auths().stream()
                .anyMatch(
                        auth -> selects(config -> Stream.ofNullable(auth.token().apply(config)), text));
    }

    private boolean isInHeader(String path) {
        return spec.api().headers().values().stream().anyMatch(header -> header.contains("{" + path + "}"));
    }

    /** A definition names its key by a function, so running that is the only way to learn which field it is. */
    private boolean selects(Function<C, Stream<Secret>> keys, String text) {
        try {
            return keys.apply(Objects.requireNonNull(spec.config().readLeniently(given)))
                    .anyMatch(Secret.of(text)::equals);
        } catch (RuntimeException invalid) {
            // Validation comes next, and reports it.
            return false;
        }
    }

    private Stream<OAuthSettings> oauth() {
        return spec.auths().stream().flatMap(auth -> Stream.ofNullable(auth.oauth()));
    }
}
