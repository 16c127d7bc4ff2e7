package dev.patchbay.web;

import static dev.patchbay.error.ErrorCode.CONNECTOR_ARGUMENT_INVALID;
import static dev.patchbay.error.ErrorCode.CONNECTOR_HOST_NOT_ALLOWED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_PROXY_NOT_ALLOWED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_ROUTE_NOT_FOUND;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.http.WebResponse;
import dev.patchbay.schema.Json;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProxyRouteTest {
    private static final String PROXY = "/connections/chat/proxy";

    @AutoClose
    private final Site site = new Site();

    private final List<String> asked = new CopyOnWriteArrayList<>();

    private User start() {
        site.start(servlet -> servlet.proxy((connection, method, path) -> {
            asked.add(connection.tenant().identity() + " " + connection.connector() + " " + method + " " + path);
            return !method.equals("DELETE");
        }));
        site.provider
                .api()
                .route(
                        "POST",
                        "/echo",
                        (request, caller) -> WebResponse.of(
                                201, request.header("Content-Type").orElseThrow(), request.body()));
        User acme = site.user("acme");
        acme.post("/connections/chat", Samples.CHAT_CONFIG);
        return acme;
    }

    @Test
    void proxy_notAskedFor_hasNoRoute() {
        site.start().user("acme").post(PROXY, "{'url': '/me'}").failsWith(CONNECTOR_ROUTE_NOT_FOUND);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'json': {'n': 1}          | application/json          | json   | {'n':1}
            'text': '<script>é'       | text/plain; charset=utf-8 | text   | '<script>é'
            'base64': '/wA='          | application/octet-stream  | base64 | '/wA='
            'text': 'a=1', 'headers': {'content-type': 'text/csv'} | text/csv | text | 'a=1'
            """)
    void proxy_eachKindOfBody_goesAndComesBackInsideJson(String body, String type, String member, String expected) {
        User.Reply reply = start().post(PROXY, "{'method': 'post', 'url': '/echo?a=1', " + body + "}");

        assertThat(reply.text("/status")).isEqualTo("201");
        assertThat(reply.text("/headers/content-type")).isEqualTo(type);
        assertThat(reply.json().path(member)).isEqualTo(Json.parse(expected.replace('\'', '"')));
        assertThat(reply.header("Content-Type")).startsWith("application/json");
        assertThat(asked).containsExactly("acme chat POST /echo");
        assertThat(site.provider.requests(site.provider.apiUrl() + "/echo?a=1"))
                .singleElement()
                .matches(request -> request.header("Cookie").isEmpty());
    }

    @Test
    void proxy_refusedOrMalformed_sendsNothing() {
        User acme = start();
        int before = site.provider.requests().size();

        acme.post(PROXY, "{'method': 'delete', 'url': '/me'}").failsWith(CONNECTOR_PROXY_NOT_ALLOWED);
        acme.post(PROXY, "{'url': '" + site.url + "/health'}").failsWith(CONNECTOR_HOST_NOT_ALLOWED);
        Stream.of(
                        "'url': 'me'",
                        "'url': '/a#/b'",
                        "'url': '/../token'",
                        "'url': '/', 'text': '', 'json': 1",
                        "'url': '/', 'base64': '!'",
                        "'url': '/', 'headers': {'a': 1}")
                .forEach(request -> acme.post(PROXY, "{" + request + "}").failsWith(CONNECTOR_ARGUMENT_INVALID));

        assertThat(site.provider.requests()).hasSize(before);
    }
}
