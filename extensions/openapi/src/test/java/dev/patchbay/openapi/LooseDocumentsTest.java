package dev.patchbay.openapi;

import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.schema.FormField;
import dev.patchbay.schema.Schema;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Documents that say something other than what their authors meant, and inputs that are spelled oddly. */
class LooseDocumentsTest {
    @AutoClose
    private final Rig rig = new Rig();

    @Test
    void call_numbersWithAPointOrAnExponent_areSentPlainInEveryPlace() {
        rig.connect("""
                paths:
                  /t/{id}:
                    parameters:
                      - {name: id, in: path, schema: {type: integer}}
                      - {name: ids, in: query, schema: {type: array, items: {$ref: '#/x-count'}}}
                      - {name: X-Rate, in: header, schema: {type: number}}
                    post: {requestBody: {content: {application/json: {schema: {$ref: '#/x-body'}}}}}
                    put: {requestBody: {content: {application/x-www-form-urlencoded: {schema: {$ref: '#/x-body'}}}}}
                x-count: {type: integer, nullable: true}
                x-body: {properties: {count: {$ref: '#/x-count'}, rate: {type: number}}}
                """);
        String input = "{'id': 2.0, 'ids': [5.0, 1e3], 'X-Rate': 2.0, 'body': {'count': 3.0, 'rate': 2.5e-7}}";

        Rig.Sent sent = rig.send("post_t_by_id", input);

        assertThat(sent.line()).isEqualTo("POST /t/2?ids=5&ids=1000");
        assertThat(sent.header("X-Rate")).isEqualTo("2.0");
        assertThat(sent.body()).isEqualTo("{\"count\":3,\"rate\":0.00000025}");
        assertThat(rig.send("put_t_by_id", input).body()).isEqualTo("count=3&rate=0.00000025");
        rig.assertBadInput("post_t_by_id", "{'id': 2.5}", "id");
    }

    @Test
    void call_enumIsOnTheArray_holdsForItsItems() {
        rig.connect(
                "paths: {/s: {get: {parameters: [{name: n, in: query, schema: {type: array, items: {type: string}, enum: [S, 40]}}]}}}");

        assertThat(rig.send("get_s", "{'n': ['S', '40']}").line()).isEqualTo("GET /s?n=S&n=40");
        rig.assertBadInput("get_s", "{'n': ['XL']}", "n[0]");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{additionalProperties: false, required: [weight], allOf: [{$ref: '#/x-open'}]}",
                "{additionalProperties: false, oneOf: [{$ref: '#/x-open'}]}",
                "{additionalProperties: false, allOf: [{$ref: '#/x-closed'}], properties: {label: {type: string}}}",
                "{additionalProperties: false, allOf: [{$ref: '#/x-closed'}, {additionalProperties: false, properties: {label: {}}}]}"
            })
    void call_closedSchemaIsCombined_takesThePropertiesOfAllItsPartsAndNoOthers(String schema) {
        rig.connect("""
                paths: {/p: {post: {requestBody: {content: {application/json: {schema: %s}}}}}}
                x-open: {properties: {weight: {type: integer}, label: {type: string}}}
                x-closed: {additionalProperties: false, properties: {weight: {type: integer}, inner: {$ref: '#/x-closed'}}}
                """.formatted(schema));

        assertThat(rig.send("post_p", "{'body': {'weight': 3.0, 'label': 'a'}}").body())
                .isEqualTo("{\"weight\":3,\"label\":\"a\"}");
        rig.assertBadInput("post_p", "{'body': {'weight': 'heavy'}}", "weight");
        rig.assertBadInput("post_p", "{'body': {'weight': 3, 'colour': 'red'}}", "colour");
        rig.assertBadInput("post_p", "{'body': {'weight': 3, 'inner': {'label': 'a'}}}", "inner");
    }

    @Test
    void load_parameterWithoutAName_isLeftOutUnlessItIsRequired() {
        OpenApiConnector loaded = Rig.document("""
                paths:
                  /a: {get: {parameters: [{name: '', in: query}, {in: header}, {name: q, in: query}]}}
                  /b: {get: {parameters: [{name: ' ', in: query, required: true}]}}
                """).load();

        assertThat(loaded.connector().action("get_a").orElseThrow().input().fields())
                .map(FormField::name)
                .containsExactly("q");
        assertThat(loaded.warnings()).contains("An optional parameter of 'GET /a' has no name, and is left out.");
        assertThat(loaded.unsupported()).map(OpenApiConnector.Unsupported::name).containsExactly("get_b");
    }

    @Test
    void call_multipartBody_hasALengthEvenWithoutParts() {
        rig.connect("""
                paths: {/u: {post: {requestBody: {required: true, content: {multipart/form-data: {schema: {
                  properties: {pages: {type: array, items: {format: binary}}}}}}}}}}
                """);

        for (String body : List.of("{}", "{'pages': []}", "{'pages': ['a', 'b']}")) {
            Rig.Sent sent = rig.send("post_u", "{'body': " + body + "}");
            String boundary = sent.header("Content-Type").replace("multipart/form-data; boundary=", "");
            assertThat(sent.body())
                    .endsWith("--" + boundary + "--\r\n")
                    .hasSize(Integer.parseInt(sent.header("Content-Length")));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    @SuppressWarnings("unchecked")
    void input_twoKindsOfBody_saysHowManyMayBeGiven(boolean required) {
        Schema<JsonNode> input = (Schema<JsonNode>) Rig.document("""
                paths: {/u: {post: {requestBody: {required: %s, content: {
                  application/json: {}, multipart/form-data: {schema: {properties: {photo: {format: binary}}}}}}}}}
                """.formatted(required))
                .build()
                .action("post_u")
                .orElseThrow()
                .input();

        assertThat(Stream.of("{}", "{'body': {}}", "{'multipartBody': {}}", "{'body': {}, 'multipartBody': {}}"))
                .map(given -> input.validate(Rig.json(given)).isEmpty())
                .containsExactly(!required, true, true, false);
    }

    @Test
    void call_severalKeysOfAChoiceAreFilledIn_sendsEachThatHasAPlace() {
        rig.connect(
                Rig.document("""
                security: [{key: []}, {actAs: []}, {sameHeader: []}, {unfilled: []}]
                components:
                  securitySchemes:
                    key: {type: apiKey, in: header, name: X-Key}
                    actAs: {type: apiKey, in: query, name: as}
                    sameHeader: {type: apiKey, in: header, name: x-key}
                    unfilled: {type: apiKey, in: query, name: other}
                paths: {/me: {get: {}}}
                """).baseUrl(rig.url()), "{'key': 'first', 'actAs': 'second\\n', 'sameHeader': 'third'}");

        Rig.Sent sent = rig.send("get_me", "{}");

        assertThat(sent.line()).isEqualTo("GET /me?as=second");
        assertThat(sent.header("X-Key")).isEqualTo("first");
    }

    /** These documents are only loaded, and nothing is sent to their servers. */
    @ParameterizedTest
    @CsvSource({
        "http://{host}.example/v1,  https://{host}.example/v1/,  false",
        "http://{host}.example/v1,  https://sandbox.example/v1,  true",
        "http://localhost:44390/v1, https://localhost:44390/v1,  true"
    })
    void load_plainHttpServerComesFirst_takesItsTwinOrWarns(String first, String second, boolean warns) {
        OpenApiConnector loaded = Rig.document("""
                servers: [{url: '%s'}, {url: '%s', variables: {host: {default: secure}}}]
                paths: {/ping: {get: {}}}
                """.formatted(first, second)).load();

        assertThat(loaded.warnings().stream().anyMatch(warning -> warning.contains("is plain HTTP")))
                .isEqualTo(warns);
        assertThat(loaded.connector()
                        .config()
                        .jsonSchema()
                        .at("/properties/host/default")
                        .isString())
                .isEqualTo(!warns);
    }
}
