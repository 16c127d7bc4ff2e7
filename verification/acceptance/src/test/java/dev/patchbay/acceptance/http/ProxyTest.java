package dev.patchbay.acceptance.http;

import static dev.patchbay.acceptance.http.StubServer.json;
import static dev.patchbay.acceptance.support.Failures.assertCode;
import static dev.patchbay.error.ErrorCode.CONNECTOR_ARGUMENT_INVALID;
import static dev.patchbay.error.ErrorCode.CONNECTOR_DISABLED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_HOST_NOT_ALLOWED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.crypto.Secret;
import dev.patchbay.http.ApiResponse;
import dev.patchbay.http.WebRequest;
import dev.patchbay.http.WebResponse;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Requests that a tenant wrote. Every target is one of the test's own servers. */
class ProxyTest extends HttpFixture {
    @Test
    void proxy_request_isSentWithTheCredentialAndAnyStatusComesBack() {
        client();
        api.next(json(422, "{ 'n': 1e2 }").withHeader("Set-Cookie", "session=1").withHeader("X-Left", "9"));

        ApiResponse reply = acme.proxy(
                "service",
                WebRequest.builder("PATCH", "/a b/{id}?q=1")
                        .header("Content-Type", "text/csv")
                        .header("If-Match", "v1")
                        .body("a,b")
                        .build());

        assertThat(api.last().url()).isEqualTo("/v1/a%20b/%7Bid%7D?q=1");
        assertThat(Stream.of("Authorization", "Content-Type", "If-Match")
                        .map(name -> api.last().header(name).orElseThrow()))
                .containsExactly("Bearer " + KEY, "text/csv", "v1");
        assertThat(body(api.last())).isEqualTo("a,b");
        assertThat(reply.status()).isEqualTo(422);
        assertThat(reply.text()).isEqualTo("{ \"n\": 1e2 }");
        assertThat(reply.headers()).containsKey("X-Left").doesNotContainKey("Set-Cookie");
    }

    @Test
    void proxy_replyShowsTheCredential_isMasked() {
        client();
        api.next(
                json(200, "{'echo':'the\\u002dapi-key'}").withHeader("X-Echo", KEY),
                WebResponse.text(400, "Bad key " + KEY));

        ApiResponse first = get("/echo");

        assertThat(first.json().path("echo").asString()).isEqualTo(Secret.MASK);
        assertThat(first.header("X-Echo")).contains(Secret.MASK);
        assertThat(get("/echo").text()).isEqualTo("Bad key " + Secret.MASK);
    }

    @Test
    void proxy_otherHost_isReachedNeitherDirectlyNorByARedirect() {
        client();
        api.next(StubServer.redirect(302, "/v2/moved"), StubServer.redirect(302, stranger.url() + "/file"));

        assertCode(CONNECTOR_HOST_NOT_ALLOWED, () -> get(stranger.url()));
        assertThat(get(api.url() + "/v1/a").header("Location")).contains(stranger.url() + "/file");
        assertThat(get("//127.0.0.1:" + stranger.port()).status()).isEqualTo(200);
        assertThat(api.requests()).hasSize(3);
        assertThat(stranger.requests()).isEmpty();

        client(rules().alsoAt(stranger.url()));
        assertThat(get(stranger.url()).status()).isEqualTo(200);
    }

    @Test
    void proxy_requestWouldLeaveItsPathOrReplaceWhatTheConnectorSets_isRefused() {
        client(rules().header("X-Account", "acme").query("account", "acme"));
        Stream<WebRequest.Builder> paths = Stream.of(
                        "/a/../b", "..", "/%2E%2e/b", "/a/..;/b", "/a\\..\\b", "/a%2f.%2fb", "/?%61ccount=other")
                .map(path -> WebRequest.builder("GET", path));
        Stream<WebRequest.Builder> headers = Stream.of(
                        "authorization", "Cookie", "Host", "x_account", "X-HTTP-Method-Override", "X-Forwarded-Host")
                .map(name -> WebRequest.builder("GET", "/").header(name, "other"));

        Stream.of(paths, headers, Stream.of(WebRequest.builder("TRACE", "/")))
                .flatMap(requests -> requests)
                .forEach(request ->
                        assertCode(CONNECTOR_ARGUMENT_INVALID, () -> acme.proxy("service", request.build())));

        assertThat(api.requests()).isEmpty();
        assertThat(get("/a..b/.well-known?path=/../").status()).isEqualTo(200);
    }

    @Test
    void proxy_disabledConnection_sendsNothing() {
        client();
        acme.toggle(service, false);

        assertCode(CONNECTOR_DISABLED, () -> get("/"));
    }

    private ApiResponse get(String url) {
        return acme.proxy("service", WebRequest.builder("GET", url).build());
    }
}
