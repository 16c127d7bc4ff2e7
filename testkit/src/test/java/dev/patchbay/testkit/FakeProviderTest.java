package dev.patchbay.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.patchbay.crypto.Secret;
import dev.patchbay.http.WebRequest;
import dev.patchbay.http.WebResponse;
import dev.patchbay.schema.Json;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class FakeProviderTest {
    // The example pair of RFC 7636, appendix B.
    private static final String VERIFIER = "dBjftJeZ4CVP-mB92K27uhbUJU1p1r_wW1gFWFOEjXk";
    private static final String PKCE =
            "&code_challenge_method=S256&code_challenge=E9Melhoa2OwvFrEMTJguCHaoeK1t8URWbuGJSstw-cM";
    private static final String CALLBACK = "https://app.example.com/oauth/callback";
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private final TestClock clock = TestClock.at(Instant.parse("2026-01-01T00:00:00Z"));
    private final TestBrowser browser = new TestBrowser();

    @AutoClose
    private final FakeProvider provider = FakeProvider.start(clock);

    @Test
    void authorize_userConsents_codeGivesTokensOnce() {
        provider.consent().as("acme", "ann").grantOnly("read").callbackParameter("realmId", "a b&c");
        provider.tokens().extra("region", "eu").omit("expires_in");
        WebRequest callback = browser.follow(redirect(PKCE));
        JsonNode tokens = json(exchange(callback, CALLBACK, VERIFIER));

        assertThat(callback.query("state")).contains("s1");
        assertThat(callback.query("iss")).contains(provider.url());
        assertThat(callback.query("realmId")).contains("a b&c");
        assertThat(tokens.propertyNames()).contains("region", "refresh_token").doesNotContain("expires_in");
        assertThat(tokens.path("scope").asString()).isEqualTo("read");
        String bearer = "Bearer " + tokens.path("access_token").asString();
        assertThat(get(provider.userInfoUrl(), bearer).body()).contains("\"sub\":\"ann\"", "\"account\":\"acme\"");
        assertThat(error(exchange(callback, CALLBACK, VERIFIER))).isEqualTo("invalid_grant");
    }

    @Test
    void authorize_deniedOrNoPkceOrUnknownClient_givesNoCode() {
        assertThat(browser.follow(redirect("")).query("error")).contains("invalid_request");
        provider.consent().deny(true).issuer(null);
        WebRequest denied = browser.follow(redirect(PKCE));
        assertThat(denied.url()).contains("error=access_denied").doesNotContain("code=", "iss=");
        WebResponse stranger = WebResponse.of(302).withHeader("Location", provider.authorizeUrl() + "?client_id=x");
        assertThatThrownBy(() -> browser.follow(stranger)).hasMessageContaining("unauthorized_client");
    }

    @Test
    void exchange_wrongVerifierOrRedirectOrLate_isRefused() {
        assertThat(exchange(browser.follow(redirect(PKCE)), CALLBACK, "x".repeat(43))
                        .body())
                .contains("code_verifier");
        assertThat(exchange(browser.follow(redirect(PKCE)), CALLBACK + "2", VERIFIER)
                        .body())
                .contains("redirect_uri");
        WebRequest callback = browser.follow(redirect(PKCE));
        clock.advance(Duration.ofMinutes(10));
        assertThat(exchange(callback, CALLBACK, VERIFIER).body()).contains("expired");
    }

    @Test
    void follow_cookies_keptByPathUntilDeleted() {
        WebRequest callback = browser.follow(redirect(PKCE)
                .withHeader("Set-Cookie", "mine=1; Path=/oauth; Max-Age=600; HttpOnly; SameSite=Lax")
                .withHeader("Set-Cookie", "other=2; Path=/oa"));
        assertThat(callback.header("Cookie")).contains("mine=1");
        assertThat(provider.requests().get(0).header("Cookie")).isEmpty();
        browser.receive(WebResponse.of(302).withHeader("Set-Cookie", "mine=; Path=/oauth; Max-Age=0"));
        assertThat(browser.get(callback.url()).header("Cookie")).isEmpty();
    }

    @Test
    void refresh_reusedAfterGrace_revokesGrant() {
        provider.tokens().gracePeriod(Duration.ofMinutes(1));
        IssuedTokens first = provider.issueTokens();
        assertThat(refresh(first).join().statusCode()).isEqualTo(200);
        assertThat(refresh(first).join().statusCode()).isEqualTo(200);
        clock.advance(Duration.ofSeconds(61));
        provider.tokens().reuseRevokesGrant(false);
        assertThat(error(refresh(first).join())).isEqualTo("invalid_grant");
        assertThat(provider.accepts(first.accessToken())).isTrue();
        provider.tokens().reuseRevokesGrant(true);
        assertThat(error(refresh(first).join())).isEqualTo("invalid_grant");
        assertThat(provider.liveGrants()).isZero();
        assertThat(provider.refreshCount()).isEqualTo(4);
    }

    @Test
    void refresh_noRotation_keepsRefreshTokenAndMayKillAccessToken() {
        provider.tokens().rotate(false).refreshKillsAccessToken(true);
        IssuedTokens first = provider.issueTokens();
        assertThat(json(refresh(first).join()).has("refresh_token")).isFalse();
        assertThat(refresh(first).join().statusCode()).isEqualTo(200);
        assertThat(provider.accepts(first.accessToken())).isFalse();
    }

    @Test
    void hold_requestOrReply_takesEffectOnItsSideOfTheGate() {
        provider.tokens().refreshKillsAccessToken(true);
        for (boolean before : new boolean[] {true, false}) {
            IssuedTokens tokens = provider.issueTokens();
            Gate gate = before
                    ? provider.faults().holdNextRequest()
                    : provider.faults().holdNextReply();
            var reply = refresh(tokens);
            gate.awaitArrival();
            assertThat(provider.accepts(tokens.accessToken())).isEqualTo(before);
            assertThat(reply).isNotDone();
            gate.release();
            assertThat(reply.join().statusCode()).isEqualTo(200);
        }
    }

    @Test
    void faults_scriptOutageAndRejection_spendNothingButADroppedReplyDoes() {
        IssuedTokens tokens = provider.issueTokens();
        provider.faults()
                .replyNext(2, WebResponse.text(429, "slow").withHeader("Retry-After", "7"))
                .outage(true);
        assertThat(refresh(tokens).join().headers().firstValue("Retry-After")).contains("7");
        assertThat(refresh(tokens).join().body()).isEqualTo("slow");
        assertThat(refresh(tokens).join().statusCode()).isEqualTo(503);
        provider.faults().outage(false).rejectClient(true);
        assertThat(error(refresh(tokens).join())).isEqualTo("invalid_client");
        provider.faults().rejectClient(false).dropNextReply();
        assertThatThrownBy(() -> refresh(tokens).join()).hasCauseInstanceOf(IOException.class);
        assertThat(provider.liveGrants()).isOne();
        assertThat(refresh(tokens).join().body()).contains("used before");
        assertThat(provider.requests(provider.tokenUrl())).hasSize(6);
    }

    @Test
    void replaceNextReply_refresh_spendsTheTokenAndSendsTheSubstitute() {
        IssuedTokens tokens = provider.issueTokens();
        provider.faults().replaceNextReply(WebResponse.of(504));
        assertThat(refresh(tokens).join().statusCode()).isEqualTo(504);
        assertThat(refresh(tokens).join().body()).contains("used before");
    }

    @Test
    void clientCredentials_byBasic_needsTheRightSecret() {
        assertThat(json(basic("client-id:client-secret")).propertyNames())
                .contains("access_token")
                .doesNotContain("refresh_token");
        assertThat(basic("client-id:wrong").statusCode()).isEqualTo(401);
    }

    @Test
    void accessToken_expiredOrRevoked_isNotAccepted() {
        IssuedTokens aged = provider.issueTokens();
        clock.set(aged.expiresAt());
        assertThat(provider.accepts(aged.accessToken())).isFalse();
        IssuedTokens ended = provider.issueTokens();
        provider.expireAccessTokens();
        assertThat(provider.accepts(ended.accessToken())).isFalse();
        IssuedTokens revoked = provider.issueTokens();
        assertThat(provider.accepts(revoked.accessToken())).isTrue();
        String url = json(get(provider.url() + "/.well-known/openid-configuration", "none"))
                .path("revocation_endpoint")
                .asString();
        post(url, "token=" + revoked.refreshToken().reveal()).join();
        assertThat(provider.accepts(revoked.accessToken())).isFalse();
        assertThat(provider.liveGrants()).isEqualTo(2);
    }

    @Test
    void api_tokensKeysAndRoutes_answerKnownCallersOnly() {
        provider.api()
                .key(Secret.of("k1"), "acme")
                .route("GET", "/name", (request, caller) -> WebResponse.text(201, caller.account()));
        String token = provider.issueTokens().accessToken().reveal();
        assertThat(get(provider.apiUrl() + "/me", "Bearer " + token).body()).contains("user-1", "\"path\":\"/me\"");
        assertThat(get(provider.apiUrl() + "/me", "bearer " + token).statusCode())
                .isEqualTo(401);
        assertThat(get(provider.apiUrl() + "/name?api_key=k1", "none").body()).isEqualTo("acme");
        assertThat(get(provider.apiUrl() + "/name", "Bearer k2").statusCode()).isEqualTo(401);
    }

    @Test
    void route_templates_matchOneSegmentAndPlainTextWins() {
        provider.api()
                .key(Secret.of("k1"), "acme")
                .route("GET", "/{kind}/me", (request, caller) -> WebResponse.text(200, "any kind"))
                .route("GET", "/contacts/{old}", (request, caller) -> WebResponse.text(200, "replaced"))
                .route("GET", "/contacts/{id}", (request, caller, path) -> WebResponse.text(200, path.get("id")))
                .route("GET", "/contacts/{id}.json", (request, caller, path) -> WebResponse.text(200, "file " + path))
                .route("GET", "/contacts/search", (request, caller) -> WebResponse.text(200, "plain"));

        assertThat(Stream.of("a%2Fb+c%20d?x=1", "me", "7.json", "search"))
                .map(rest -> get(provider.apiUrl() + "/contacts/" + rest, "Bearer k1")
                        .body())
                .containsExactly("a/b+c d", "me", "file {id=7}", "plain");
        assertThat(get(provider.apiUrl() + "/contacts/7/notes", "Bearer k1").body())
                .contains("\"path\":\"/contacts/7/notes\"");
    }

    @Test
    void strict_requestWithoutARoute_gets404AndFailsTheClose() {
        provider.api()
                .key(Secret.of("k1"), "acme")
                .strict(true)
                .route("GET", "/contacts/{id}", (request, caller) -> WebResponse.of(204));
        String message = "The fake provider has no route for GET /contact/7. Its routes are [GET /contacts/{id}].";

        assertThat(get(provider.apiUrl() + "/contacts/7", "Bearer k1").statusCode())
                .isEqualTo(204);
        assertThat(get(provider.apiUrl() + "/contact/7", "Bearer k1"))
                .extracting(HttpResponse::statusCode, HttpResponse::body)
                .containsExactly(404, message);
        assertThatThrownBy(provider::close).isInstanceOf(AssertionError.class).hasMessage(message);
    }

    private WebResponse redirect(String more) {
        String query = "?response_type=code&client_id=client-id&state=s1&scope=read+write&redirect_uri=" + CALLBACK;
        return WebResponse.of(302).withHeader("Location", provider.authorizeUrl() + query + more);
    }

    private HttpResponse<String> exchange(WebRequest callback, String redirectUri, String verifier) {
        String form = "grant_type=authorization_code&code=%s&redirect_uri=%s&code_verifier=%s"
                .formatted(callback.query("code").orElseThrow(), redirectUri, verifier);
        return post(provider.tokenUrl(), form).join();
    }

    private CompletableFuture<HttpResponse<String>> refresh(IssuedTokens tokens) {
        return post(
                provider.tokenUrl(),
                "grant_type=refresh_token&refresh_token="
                        + tokens.refreshToken().reveal());
    }

    private HttpResponse<String> basic(String credentials) {
        String header = "Basic " + Base64.getEncoder().encodeToString(credentials.getBytes(UTF_8));
        return send(form(provider.tokenUrl(), "grant_type=client_credentials").header("Authorization", header))
                .join();
    }

    private static CompletableFuture<HttpResponse<String>> post(String url, String form) {
        return send(form(url, form + "&client_id=client-id&client_secret=client-secret"));
    }

    private static HttpRequest.Builder form(String url, String form) {
        return HttpRequest.newBuilder(URI.create(url))
                .header("Content-Type", "application/x-www-form-urlencoded")
                .POST(HttpRequest.BodyPublishers.ofString(form));
    }

    private static HttpResponse<String> get(String url, String authorization) {
        return send(HttpRequest.newBuilder(URI.create(url)).header("Authorization", authorization))
                .join();
    }

    private static CompletableFuture<HttpResponse<String>> send(HttpRequest.Builder request) {
        return HTTP.sendAsync(request.timeout(Duration.ofSeconds(60)).build(), HttpResponse.BodyHandlers.ofString());
    }

    private static JsonNode json(HttpResponse<String> reply) {
        return Json.parse(reply.body());
    }

    private static String error(HttpResponse<String> reply) {
        return json(reply).path("error").asString();
    }
}
