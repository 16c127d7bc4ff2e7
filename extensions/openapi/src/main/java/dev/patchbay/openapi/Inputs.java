package dev.patchbay.openapi;

import static dev.patchbay.openapi.Parameter.isRequired;
import static dev.patchbay.openapi.Parameter.nameOf;
import static dev.patchbay.openapi.Parameter.placeOf;

import dev.patchbay.schema.Json;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.ObjectNode;

/** Works out one operation's input: a field for each parameter, and one for the body. */
final class Inputs {
    private static final List<String> PLACES = List.of("path", "query", "header", "cookie");
    private static final Set<String> OWN_HEADERS =
            Set.of("accept", "content-type", "authorization", "host", "content-length", "transfer-encoding");

    final ObjectNode schema = Json.object().put("type", "object");
    final List<Parameter> parameters = new ArrayList<>();
    final List<Body> bodies;

    @Nullable
    String accept;

    private final Reading reading;
    private final Document document;
    private final ObjectNode properties = schema.putObject("properties");
    private final Schemas.Needs needs = new Schemas.Needs();
    private final Schemas.Needs uploadNeeds = new Schemas.Needs();

    /** What all of a document's operations are read with. */
    record Reading(Document document, Options options, Security security, Schemas requests, Schemas uploads) {}

    Inputs(Reading reading, Operation operation, PathTemplate path) {
        this.reading = reading;
        this.document = reading.document();
        List<JsonNode> declared = new ArrayList<>(operation.parameters(document));
        declared.removeIf(parameter -> reading.security().carriesCredential(parameter)
                && !reading.options().parametersFromConfig.containsKey(nameOf(parameter)));
        BodyReader offered = new BodyReader(document, operation, declared);
        this.bodies = offered.bodies();

        declared.removeIf(parameter -> document.swagger && placeOf(parameter).matches("body|formdata"));
        declared.removeIf(
                parameter -> placeOf(parameter).equals("path") && !path.names().contains(nameOf(parameter)));
        if (declared.removeIf(parameter -> nameOf(parameter).isBlank() && !isRequired(parameter))) {
            document.warn("An optional parameter of " + Faults.quote(operation.method() + " " + operation.path())
                    + " has no name, and is left out.");
        }
        for (String name : path.names()) {
            if (declared.stream()
                    .noneMatch(known ->
                            nameOf(known).equals(name) && placeOf(known).equals("path"))) {
                ObjectNode undeclared =
                        Json.object().put("name", name).put("in", "path").put("type", "string");
                declared.add(undeclared);
            }
        }
        declared.sort(Comparator.comparingInt(parameter -> PLACES.indexOf(placeOf(parameter))));
        Set<String> taken = new HashSet<>();
        for (Body body : bodies) {
            taken.add(body.field());
            if (body.types().size() > 1) {
                taken.add(Body.TYPE_FIELD);
            }
        }
        declared.forEach(parameter -> add(parameter, taken));
        bodies.forEach(body -> add(body, offered));

        if (bodies.size() > 1) {
            allowOneBody(bodies.get(0).required());
        }
        schema.put("additionalProperties", false);
        reading.requests().define(needs, schema);
        reading.uploads().define(uploadNeeds, schema);
    }

    private void add(JsonNode declared, Set<String> taken) {
        String name = nameOf(declared);
        String in = placeOf(declared);
        if (name.isBlank() || !PLACES.contains(in)) {
            throw new Faults.Unusable("The parameter " + Faults.quote(name) + " in " + Faults.quote(in)
                    + " needs a name, and a place out of " + PLACES + ".");
        }
        JsonNode content = declared.path("content").valueStream().findFirst().orElse(declared);
        JsonNode described = content.has("schema") ? content.get("schema") : content;
        JsonNode usual = document.parts(described, "allOf").stream()
                .map(part -> part.path("default"))
                .filter(value -> !value.isMissingNode() && !value.isNull())
                .findFirst()
                .orElse(MissingNode.getInstance());
        if (in.equals("header") && OWN_HEADERS.contains(name.toLowerCase(Locale.ROOT))) {
            accept = name.equalsIgnoreCase("accept") ? usual.stringValue(accept) : accept;
            return;
        } else if (in.equals("header") && !name.matches("[!#$%&'*+.^`|~\\w-]+")) {
            throw new Faults.Unusable(Faults.quote(name) + " cannot be the name of a header.");
        }
        Style style = styleOf(declared, in);
        String configField = reading.options().parametersFromConfig.get(name);
        if (configField != null) {
            parameters.add(new Parameter(name, in, style, configField, true, null));
            return;
        }
        String field = name;
        while (!taken.add(field)) {
            field += "_" + in;
        }
        ObjectNode property = reading.requests().convert(described, needs);
        if (declared.path("description").isString()) {
            property.set("description", declared.get("description"));
        }
        // A required value that has a default is sent for the caller, except where it names what is acted on.
        boolean required = in.equals("path") || isRequired(declared);
        JsonNode fallback = required && !in.equals("path") && !usual.isMissingNode() ? usual : null;
        addField(field, property, required && fallback == null);
        parameters.add(new Parameter(name, in, style, field, false, fallback));
    }

    private Style styleOf(JsonNode declared, String in) {
        if (document.swagger) {
            return Style.ofCollectionFormat(declared);
        } else if (declared.path("content").propertyNames().stream().anyMatch(MediaTypes::isJson)) {
            return Style.JSON;
        }
        return Style.of(declared, in.equals("query") || in.equals("cookie") ? Style.Kind.FORM : Style.Kind.SIMPLE);
    }

    private void add(Body body, BodyReader offered) {
        JsonNode declared = offered.schemaOf(body);
        ObjectNode property = switch (body.kind()) {
            case JSON, FORM -> reading.requests().convert(declared, needs);
            case MULTIPART -> reading.uploads().convert(declared, uploadNeeds);
            case TEXT ->
                Json.object()
                        .put("type", "string")
                        .put("description", "The body, as " + body.types().get(0) + ".");
            case BYTES -> Upload.schema(declared);
        };
        if (body.kind() == Body.Kind.FORM || body.kind() == Body.Kind.MULTIPART) {
            property.put("type", "object");
        }
        if (!body.field().equals(Body.FIELD)) {
            property.put("description", "In place of body, to send files.");
        } else if (!offered.description().isEmpty() && !property.has("description")) {
            property.put("description", offered.description());
        }
        addField(body.field(), property, body.required() && bodies.size() == 1);
        if (body.types().size() > 1) {
            ObjectNode choice = Json.object()
                    .put("type", "string")
                    .put("default", body.types().get(0));
            body.types().forEach(choice.putArray("enum")::add);
            addField(Body.TYPE_FIELD, choice, false);
        }
    }

    /** Written with "not", because AI models' APIs refuse a schema that has "oneOf" at its top. */
    private void allowOneBody(boolean required) {
        ArrayNode wrong = schema.putObject("not").putArray("anyOf");
        wrong.addObject().putArray("required").add(Body.FIELD).add(Body.MULTIPART_FIELD);
        if (required) {
            wrong.addObject().putObject("properties").put(Body.FIELD, false).put(Body.MULTIPART_FIELD, false);
            schema.put("description", "The input " + Body.ONE_BODY + ".");
        }
        schema.putObject("x-message").put("not", Body.ONE_BODY);
    }

    private void addField(String field, ObjectNode property, boolean required) {
        properties.set(field, property);
        if (required) {
            schema.withArrayProperty("required").add(field);
        }
    }
}
