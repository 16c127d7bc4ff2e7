package dev.patchbay.internal.signing;

import static dev.patchbay.error.ErrorCode.CONNECTOR_CONFIG_INVALID;

import dev.patchbay.crypto.Secret;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.error.Violation;
import dev.patchbay.internal.UrlTemplate;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * What a way to sign in takes from the config and from the application, so that it can be checked early and masked.
 *
 * @param required templates whose fields a connection must fill in
 * @param check throws if the values are there but unusable
 */
public record Inputs(
        List<String> required, List<String> optional, List<SecretSource> secrets, Consumer<UrlTemplate.Values> check) {
    public static final Inputs NONE = new Inputs(List.of(), List.of(), List.of(), values -> {});

    public Inputs and(Inputs other) {
        return new Inputs(
                join(required, other.required),
                join(optional, other.optional),
                join(secrets, other.secrets),
                check.andThen(other.check));
    }

    /** All config fields that are named. */
    public List<String> fields() {
        return join(namesIn(join(required, optional)), secretFields());
    }

    public List<String> secretFields() {
        return namesIn(secrets.stream().map(SecretSource::template).toList());
    }

    public List<Secret> applicationSecrets() {
        return secrets.stream()
                .flatMap(source -> Stream.ofNullable(source.own()))
                .toList();
    }

    /** Throws {@code CONNECTOR_CONFIG_INVALID} unless a connection with this config could sign in. */
    public void checkConfig(UrlTemplate.Values values) {
        List<String> mayBeEmpty = namesIn(optional);
        List<Violation> missing =
                join(
                                namesIn(required),
                                secretFields().stream()
                                        .filter(name -> !mayBeEmpty.contains(name))
                                        .toList())
                        .stream()
                        .filter(name -> !values.has(name))
                        .map(name -> new Violation(name, "is needed to sign in"))
                        .toList();
        if (!missing.isEmpty()) {
            throw ConnectorException.invalid(CONNECTOR_CONFIG_INVALID, "The config", missing);
        }
        check.accept(values);
    }

    public static List<String> namesIn(List<String> templates) {
        return templates.stream()
                .flatMap(text -> UrlTemplate.PLACEHOLDER.matcher(text).results())
                .map(found -> found.group(1))
                .distinct()
                .toList();
    }

    static ConnectorException invalid(String template, String rule) {
        return ConnectorException.invalid(
                CONNECTOR_CONFIG_INVALID,
                "The config",
                List.of(new Violation(String.join(", ", namesIn(List.of(template))), rule)));
    }

    private static <T> List<T> join(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).distinct().toList();
    }
}
