package dev.patchbay.openapi;

import static dev.patchbay.error.ErrorCode.CONNECTOR_HTTP_FAILED;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.schema.Json;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class RepliesTest {
    private static final String DOCUMENT = """
            paths:
              /x:
                get:
                  responses:
                    200:
                      content:
                        application/json:
                          schema:
                            type: object
                            required: [id]
                            additionalProperties: false
                            properties: {id: {type: integer}, password: {type: string, format: password}}
                post:
                  responses: {200: {content: {text/csv: {}}}}
            """;

    @AutoClose
    private final Rig rig = new Rig();

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            application/json               | {'id':'x','more':1}    | {'id':'x','more':1}
            application/json               | {'password':'made'}    | {'password':'made'}
            application/json               | [1]                    | [1]
            application/json               | null                   | null
            application/json               | <html>                 | '<html>'
            text/html                      | {'id':1}               | {'id':1}
            text/plain                     | 007                    | '007'
            text/plain; charset=iso-8859-1 | é                      | 'é'
            image/png                      | ÿA                     | {'contentType':'image/png','base64':'/0E='}
            """)
    void call_replyStraysFromTheDocument_isStillReturned(String type, String body, String output) {
        rig.connect(DOCUMENT);
        rig.replyHeaders = Map.of("Content-Type", type);
        rig.reply = body.replace('\'', '"').getBytes(ISO_8859_1);

        assertThat(rig.call("get_x", "{}")).isEqualTo(Rig.json(output));
    }

    @Test
    void call_noBody_givesStatusAndLocation() {
        rig.connect(DOCUMENT);
        rig.status = 201;
        rig.replyHeaders = Map.of("Location", "/x/1");
        rig.reply = new byte[0];

        assertThat(rig.call("post_x", "{}")).isEqualTo(Rig.json("{'status': 201, 'location': '/x/1'}"));
        assertThat(rig.sent.get(0).header("Accept")).isEqualTo("text/csv, */*;q=0.8");
    }

    @Test
    void output_documented_isDescribed() {
        JsonNode schema = Rig.document(DOCUMENT)
                .build()
                .action("get_x")
                .orElseThrow()
                .output()
                .jsonSchema();

        assertThat(schema.at("/properties/id/type").asString()).isEqualTo("integer");
    }

    @Test
    void call_providerFails_repeatsOnlyWhatTheHintsAllow() {
        rig.connect(Rig.document(DOCUMENT).baseUrl(rig.url()).api(api -> api.maxAttempts(2)), "{}");
        rig.status = 503;

        Rig.assertRefused(() -> rig.call("post_x", "{}"), CONNECTOR_HTTP_FAILED, "POST /x", "503");
        Rig.assertRefused(() -> rig.call("get_x", "{}"), CONNECTOR_HTTP_FAILED, "GET /x", "503");
        assertThat(rig.sent).extracting(Rig.Sent::line).containsExactly("POST /x", "GET /x", "GET /x");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "paths: {/f: {get: {responses: {200: {content: {application/octet-stream: {schema: {type: string, format: binary}}}}}}}}",
                "paths: {/f: {get: {responses: {2XX: {content: {application/pdf: {}}}}}}}",
                "paths: {/f: {get: {responses: {default: {content: {'*/*': {schema: {$ref: '#/x-file'}}}}}}}}\nx-file: {format: binary}",
                "swagger: '2.0'\nproduces: [application/json]\npaths: {/f: {get: {responses: {200: {schema: {type: file}}}}}}"
            })
    void call_documentSaysFile_givesItsBytesWhateverTheyLookLike(String document) {
        rig.connect(document);
        for (String type : List.of("application/octet-stream", "application/json", "text/plain")) {
            for (String content : List.of("{\n  \"n\": 1e2\n}\n", "", "\ufeffa,b\r\n")) {
                rig.replyHeaders = Map.of("Content-Type", type);
                rig.reply = content.getBytes(UTF_8);

                assertThat(rig.call("get_f", "{}"))
                        .isEqualTo(Json.object()
                                .put("contentType", type)
                                .put("base64", Base64.getEncoder().encodeToString(rig.reply)));
            }
        }
    }

    @Test
    void call_documentOffersJsonOrAFile_goesByTheReplysStatusAndType() {
        rig.connect(
                "paths: {/f: {get: {responses: {200: {content: {application/json: {}, image/png: {}}}, 202: {}}}}}");
        assertThat(rig.call("get_f", "{}")).isEqualTo(Rig.json("{}"));
        rig.replyHeaders = Map.of("Content-Type", "image/png");
        assertThat(rig.call("get_f", "{}").path("base64").asString()).isEqualTo("e30=");
        rig.status = 202;
        rig.reply = new byte[0];
        assertThat(rig.call("get_f", "{}")).isEqualTo(Rig.json("{'status': 202}"));
    }

    @Test
    void call_textIsNotInItsCharset_givesTheBytes() {
        rig.connect(DOCUMENT);
        rig.replyHeaders = Map.of("Content-Type", "text/csv");
        rig.reply = "\u00e9,1".getBytes(ISO_8859_1);

        assertThat(rig.call("post_x", "{}").path("base64").asString()).isEqualTo("6Swx");
    }

    @Test
    void call_webPageWhereJsonIsDescribed_fails() {
        rig.connect(DOCUMENT);
        rig.replyHeaders = Map.of("Content-Type", "text/html");
        rig.reply = "<!doctype html><title>Sign in</title>".getBytes(UTF_8);

        Rig.assertRefused(() -> rig.call("get_x", "{}"), CONNECTOR_HTTP_FAILED, "HTML");
        assertThat(rig.call("post_x", "{}").asString()).contains("Sign in");
    }
}
