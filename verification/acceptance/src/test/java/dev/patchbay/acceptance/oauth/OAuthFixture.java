package dev.patchbay.acceptance.oauth;

import static dev.patchbay.acceptance.http.StubServer.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.patchbay.Connector;
import dev.patchbay.ConnectorManager;
import dev.patchbay.OAuth2;
import dev.patchbay.ScopedConnectors;
import dev.patchbay.acceptance.http.StubServer;
import dev.patchbay.acceptance.support.Rig;
import dev.patchbay.action.Result;
import dev.patchbay.connection.Connection;
import dev.patchbay.crypto.Keyring;
import dev.patchbay.crypto.Secret;
import dev.patchbay.error.ErrorCode;
import dev.patchbay.event.ConnectorEvent;
import dev.patchbay.http.WebRequest;
import dev.patchbay.http.WebResponse;
import dev.patchbay.oauth.OAuthTokens;
import dev.patchbay.spi.StorageAdapter;
import dev.patchbay.testkit.FakeProvider;
import dev.patchbay.testkit.IssuedTokens;
import dev.patchbay.testkit.TestBrowser;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;

/** One connector, its manager and the tenant "acme", with a fake provider and a scripted server to point them at. */
abstract class OAuthFixture {
    record Crm(String region) {}

    static final Crm EU = new Crm("eu");
    static final Duration PAST_EXPIRY = Duration.ofHours(2);
    /** Within the refresh margin of a token that lives an hour. */
    static final Duration NEAR_EXPIRY = Duration.ofSeconds(3550);

    static final Duration PATIENCE = Duration.ofSeconds(90);
    static final WebResponse TOKENS =
            json(200, "{'access_token':'stub-access','refresh_token':'stub-refresh','expires_in':3600}");

    final StubServer stub = new StubServer();
    final TestBrowser browser = new TestBrowser();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    Rig rig = Rig.inMemory();
    Connector<Crm> crm;
    ConnectorManager manager;
    ScopedConnectors acme;

    @AfterEach
    void stop() {
        threads.shutdownNow();
        stub.close();
        rig.close();
    }

    FakeProvider provider() {
        return rig.provider();
    }

    /** The authorization code flow at the scripted server. */
    OAuth2.Builder stubOAuth() {
        return OAuth2.authorizationCode(stub.url() + "/authorize", stub.url() + "/token")
                .client("stub-id", Secret.of("stub-secret"));
    }

    static Connector.Builder<Crm> connector(OAuth2.Builder oauth) {
        return Connector.builder("crm", Crm.class).auth(oauth.build());
    }

    void start(OAuth2.Builder oauth) {
        start(connector(oauth).api(provider().apiUrl()));
    }

    void start(Connector.Builder<Crm> connector) {
        start(connector, rig.builder());
    }

    void start(Connector.Builder<Crm> connector, ConnectorManager.Builder settings) {
        crm = connector.build();
        manager = rig.start(settings.connector(crm));
        acme = manager.scope("organization", "acme");
    }

    /** The rig's settings, on another way to its store. */
    ConnectorManager.Builder through(StorageAdapter adapter) {
        return ConnectorManager.builder()
                .adapter(adapter)
                .keyring(Keyring.fromSecret(Rig.SECRET))
                .clock(rig.clock)
                .scope("organization")
                .allowHosts("127.0.0.1");
    }

    ScopedConnectors node(ConnectorManager.Builder settings) {
        return rig.start(settings.connector(crm)).scope("organization", "acme");
    }

    IssuedTokens importGrant() {
        return importGrant(acme);
    }

    IssuedTokens importGrant(ScopedConnectors tenant) {
        IssuedTokens issued = provider().issueTokens("read");
        tenant.importTokens(crm, EU, OAuthTokens.of(issued.accessToken(), issued.refreshToken(), issued.expiresAt()));
        return issued;
    }

    IssuedTokens importExpiredGrant() {
        IssuedTokens issued = importGrant();
        rig.clock.advance(PAST_EXPIRY);
        return issued;
    }

    WebRequest consent() {
        return browser.follow(acme.authorize(crm, EU, "/settings"));
    }

    /** The whole flow at the fake provider, which must succeed. */
    void authorize() {
        assertReturned(manager.handle(consent()));
    }

    /** The callback that a provider would send, with this query after the state. */
    WebRequest callback(WebResponse redirect, String query) {
        browser.receive(redirect);
        return browser.get(manager.callbackUrl("crm") + "?state="
                + sentTo(redirect).query("state").orElseThrow() + "&" + query);
    }

    WebResponse finishAtStub(String query) {
        return manager.handle(callback(acme.authorize(crm, EU, "/settings"), query));
    }

    static WebRequest sentTo(WebResponse redirect) {
        return WebRequest.builder("GET", redirect.header("Location").orElseThrow())
                .build();
    }

    void assertReturned(WebResponse reply) {
        assertThat(reply.header("Location"))
                .as("%s %s", reply.text(), rig.events(ConnectorEvent.OAuthFailed.class))
                .contains("/settings");
    }

    static void assertReturned(WebResponse reply, ErrorCode code) {
        assertThat(reply.header("Location")).contains("/settings?patchbay_error=" + code + "&patchbay_connector=crm");
    }

    Connection<Crm> connection() {
        return acme.get(crm).orElseThrow();
    }

    /** Each change so far, as "FROM>TO". */
    List<String> statusChanges() {
        return rig.events(ConnectorEvent.StatusChanged.class).stream()
                .map(change -> change.from() + ">" + change.to())
                .toList();
    }

    void assertWorks(ScopedConnectors tenant) {
        assertThat(provider().accepts(tenant.accessToken(crm)))
                .as("the provider accepts the token")
                .isTrue();
    }

    <T> Future<Result<T>> inBackground(Supplier<T> work) {
        return threads.submit(() -> Result.of(work));
    }

    /** Returns once the manager refuses new work. */
    Future<Result<Boolean>> closeInBackground() {
        Future<Result<Boolean>> closing = inBackground(() -> {
            manager.close();
            return true;
        });
        await().atMost(PATIENCE).until(() -> !Result.of(() -> acme.count()).succeeded());
        return closing;
    }

    static <T> Result<T> outcome(Future<Result<T>> work) throws Exception {
        return work.get(PATIENCE.toSeconds(), TimeUnit.SECONDS);
    }
}
