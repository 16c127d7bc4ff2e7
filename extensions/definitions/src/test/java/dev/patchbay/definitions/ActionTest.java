package dev.patchbay.definitions;

import static dev.patchbay.definitions.Trial.failure;
import static dev.patchbay.definitions.Trial.json;
import static dev.patchbay.error.ErrorCode.CONNECTOR_ACTION_INPUT_INVALID;
import static dev.patchbay.error.ErrorCode.CONNECTOR_ACTION_OUTPUT_INVALID;
import static dev.patchbay.error.ErrorCode.CONNECTOR_ARGUMENT_INVALID;
import static dev.patchbay.error.ErrorCode.CONNECTOR_HTTP_FAILED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_RATE_LIMITED;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.patchbay.Action;
import dev.patchbay.action.CallOptions;
import dev.patchbay.action.Hint;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.schema.Json;
import java.net.URI;
import java.net.URLDecoder;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class ActionTest {
    private static final String TICKETS = """
            fields:
              project: {default: main}
              apiKey: {secret: true}
            auth: {apiKey: {query: {key: "{apiKey}"}}}
            api: BASE
            actions:
              open:
                input:
                  queue:
                  subject:
                  priority: {type: integer, min: 1, max: 4, default: 3}
                  tags: {multiple: true, optional: true}
                  assignee: {optional: true}
                request: POST /{project}/queues/{queue}
                query: {tag: "{tags}", note: "for {assignee}"}
                headers: {X-Subject: "{queue}", Idempotency-Key: "{idempotencyKey}"}
                body:
                  subject: {subject}
                  priority: "{priority}"
                  loud: "{{ $uppercase(subject) }}!"
                  owner: {id: "{assignee}"}
                  draft: false
                result: '{"id": ticket.id, "status": $status, "config": $config}'
            """;

    @RegisterExtension
    final Trial trial = new Trial();

    @Test
    void call_optionalInputsAbsent_keepsTypesAndLeavesThemOut() {
        trial.connect(TICKETS, "{'apiKey':'key-123456'}").reply(201, "{'ticket':{'id':9007199254740993}}");

        JsonNode result = trial.call("open", "{'queue':'q1','subject':'help'}");

        assertThat(trial.last().line()).isEqualTo("POST /main/queues/q1?key=key-123456");
        assertThat(trial.last().body())
                .isEqualTo("{\"subject\":\"help\",\"priority\":3,\"loud\":\"HELP!\",\"draft\":false}");
        assertThat(trial.last().headers()).doesNotContainKey("Idempotency-Key");
        assertThat(result.toString())
                .isEqualTo("{\"id\":9007199254740993,\"status\":201,\"config\":{\"project\":\"main\"}}");
    }

    @Test
    void call_anyText_staysInItsPlace() {
        trial.connect(TICKETS, "{'apiKey':'key-123456'}");
        List<String> pieces =
                List.of("/", "?", "#", "&", "=", "..", "%2F", "{apiKey}", "{{ 1 }}", "\"", "\\", " ", "@", "+", "a");
        Random random = new Random(16);

        for (int i = 0; i < 40; i++) {
            String text =
                    random.ints(4, 0, pieces.size()).mapToObj(pieces::get).collect(Collectors.joining("", "x", "x"));
            ObjectNode input = Json.object().put("queue", text).put("subject", text);
            input.putArray("tags").add(text).add("b");
            trial.acme.call("desk", "open", input);

            URI sent = URI.create(trial.last().target());
            assertThat(sent.getRawPath().split("/", -1)).hasSize(4);
            assertThat(sent.getPath()).isEqualTo("/main/queues/" + text);
            assertThat(Stream.of(sent.getRawQuery().split("&")).map(pair -> URLDecoder.decode(pair, UTF_8)))
                    .containsExactly("tag=" + text, "tag=b", "key=key-123456");
            assertThat(trial.last().json().path("subject").asString()).isEqualTo(text);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'queue':'..','subject':'s'}",
                "{'queue':'a\\r\\nX-Evil: 1','subject':'s'}",
                "{'queue':'q','subject':'s','project':'other'}",
                "{'queue':'q','subject':'s','priority':9}"
            })
    void call_inputThatCannotBeSent_sendsNothing(String input) {
        trial.connect(TICKETS, "{'apiKey':'key-123456'}");

        assertThat(failure(() -> trial.call("open", input)).code())
                .isIn(CONNECTOR_ARGUMENT_INVALID, CONNECTOR_ACTION_INPUT_INVALID);
        assertThat(trial.seen).isEmpty();
    }

    @Test
    void call_valuesThatSpellAWholeUrl_stayBelowTheBaseUrl() {
        trial.connect("api: BASE/v1\nactions: {get: {input: {scheme: }, request: 'GET {scheme}://127.0.0.1:1/x'}}");

        trial.call("get", "{'scheme':'http'}");

        assertThat(trial.last().target()).startsWith("/v1/http:");
    }

    @Test
    void call_openInputSchema_cannotPoseAsTheConfig() {
        trial.connect("""
                fields: {project: {default: main}}
                api: BASE
                actions:
                  save: {inputSchema: {type: object}, request: "PUT /{{project}}", body: "{{ $input }}"}
                """);

        trial.call("save", "{'project':'other','price':0.10}");

        assertThat(trial.last().line()).isEqualTo("PUT /main");
        assertThat(trial.last().json()).isEqualTo(json("{'project':'other','price':0.10}"));
    }

    @Test
    void call_eachKindOfBody_isEncodedForItsKind() {
        trial.connect("""
                api: BASE
                actions:
                  form: {input: &text {text: The text.}, request: POST /, form: {a: "{text}", v: 1.10}}
                  parts: {input: *text, request: POST /, multipart: {a: "{text}"}}
                  graph: {input: *text, request: POST /, graphql: "query($t: String) {user(t: $t) {id}}", variables: {t: "{text}"}}
                  xml: {input: *text, request: POST /, contentType: text/xml, body: "<a>{text}</a>"}
                """);

        Stream.of("form", "parts", "graph", "xml").forEach(action -> trial.call(action, "{'text':'<&>'}"));

        assertThat(trial.seen.get(0).body()).isEqualTo("a=%3C%26%3E&v=1.10");
        assertThat(trial.seen.get(1).body()).contains("name=\"a\"", "\r\n<&>\r\n");
        assertThat(trial.seen.get(2).json())
                .isEqualTo(json("{'query':'query($t: String) {user(t: $t) {id}}','variables':{'t':'<&>'}}"));
        assertThat(trial.seen.get(3).body()).isEqualTo("<a>&lt;&amp;&gt;</a>");
        assertThat(trial.connector.action("graph").orElseThrow().hints()).containsExactly(Hint.READ_ONLY);
    }

    @Test
    void call_noInputAndNoResult_givesJsonTextOrNull() {
        trial.connect("api: BASE\nactions: {ping: {request: GET /ping}}")
                .reply("[1]")
                .reply("pong")
                .reply(204, "");

        assertThat(Stream.generate(() -> trial.acme.call("desk", "ping", null).toString())
                        .limit(3))
                .containsExactly("[1]", "\"pong\"", "null");
    }

    @Test
    void call_replyBreaksTheOutput_fails() {
        trial.connect("api: BASE\nactions: {me: {request: GET /me, output: {id: , name: {optional: true}}}}")
                .reply("{'id':'1','name':null,'more':1}")
                .reply("{}");

        assertThat(trial.call("me", "{}").has("more")).isTrue();
        assertThat(failure(() -> trial.call("me", "{}")).code()).isEqualTo(CONNECTOR_ACTION_OUTPUT_INVALID);
    }

    @Test
    void call_idempotentByKey_isRepeatedOnlyWithOne() {
        trial.connect("""
                api: BASE
                actions:
                  pay: {request: POST /pay, idempotent: true, headers: {Idempotency-Key: "{idempotencyKey}"}}
                """).reply(503, "{}").reply(503, "{}");

        failure(() -> trial.call("pay", "{}"));
        trial.acme.call("desk", "pay", null, CallOptions.none().idempotencyKey("k1"));

        assertThat(trial.seen)
                .extracting(seen -> seen.header("Idempotency-Key"))
                .containsExactly("", "k1", "k1");
    }

    @Test
    void call_rulesOfTheApi_judgeTheReply() {
        trial.connect("""
                api:
                  url: BASE
                  maxAttempts: 1
                  failedWhen: ok = false
                  throttled:
                    - {when: '$status = 403 and $contains(message, "quota")', wait: 15m}
                    - {when: $status = 429, wait: retry_ms / 1000}
                actions: {ping: {request: GET /ping}}
                """);
        trial.reply("{'ok':false}")
                .reply(403, "{'message':'quota'}")
                .reply(403, "{'message':5}")
                .reply(429, "{'retry_ms':2500}")
                .reply(429, "{'retry_ms':1}", "Retry-After", "7");

        assertThat(Stream.generate(() -> failure(() -> trial.call("ping", "{}")))
                        .limit(5))
                .extracting(
                        ConnectorException::code,
                        e -> e.retryAfter().map(Duration::toMillis).orElse(0L))
                .containsExactly(
                        tuple(CONNECTOR_HTTP_FAILED, 0L),
                        tuple(CONNECTOR_RATE_LIMITED, 900_000L),
                        tuple(CONNECTOR_HTTP_FAILED, 0L),
                        tuple(CONNECTOR_RATE_LIMITED, 2500L),
                        tuple(CONNECTOR_RATE_LIMITED, 7000L));
    }

    @Test
    void build_openApiDocument_addsItsOperationsOnTheFilesHost() {
        trial.write("api.yaml", """
                openapi: 3.0.0
                info: {title: Pets, version: "1"}
                servers: [{url: "https://elsewhere.invalid"}]
                paths:
                  /pets/{id}:
                    parameters: [{name: id, in: path, required: true, schema: {type: string}}]
                    get: {operationId: getPet, responses: {"200": {description: A pet}}}
                    delete: {operationId: deletePet, responses: {"204": {description: Gone}}}
                """);
        trial.connect("""
                fields: {token: {secret: true}}
                auth: {bearer: {token: "{token}"}}
                api: BASE/v1
                openapi: {document: api.yaml, exclude: delete*}
                """, "{'token':'token-123456'}");

        trial.call("getPet", "{'id':'7'}");

        assertThat(trial.connector.actions()).extracting(Action::name).containsExactly("getPet");
        assertThat(trial.last().line()).isEqualTo("GET /v1/pets/7");
        assertThat(trial.last().header("Authorization")).isEqualTo("Bearer token-123456");
    }
}
