package dev.patchbay.testkit;

import dev.patchbay.crypto.Secret;
import dev.patchbay.http.WebRequest;
import dev.patchbay.http.WebResponse;
import dev.patchbay.schema.Json;
import java.net.URI;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import tools.jackson.databind.node.ObjectNode;

/**
 * A strict OAuth 2 provider with a small API, on a real socket at 127.0.0.1. Thread-safe.
 *
 * <p>It starts as harsh as real providers get: PKCE is required, codes and refresh tokens work once, and reusing a
 * refresh token revokes its grant. Change that through {@link #consent()} and {@link #tokens()}, and break things
 * through {@link #faults()}. It knows one client, which may use any redirect URI and authenticates by HTTP Basic or in
 * the body. Every request is kept in memory, and every reply closes its connection.
 */
public final class FakeProvider implements AutoCloseable {
    private static final String AUTHORIZE = "/authorize";
    private static final String TOKEN = "/token";
    private static final String REVOKE = "/revoke";
    private static final String USER_INFO = "/userinfo";

    private final Queue<WebRequest> requests = new ConcurrentLinkedQueue<>();
    private final TokenPolicy tokens = new TokenPolicy();
    private final Faults faults = new Faults();
    private final LoopbackServer server;
    private final Client client;
    private final Consent consent;
    private final Grants grants;
    private final FakeApi api;
    private final AuthorizeEndpoint authorizeEndpoint;
    private final TokenEndpoint tokenEndpoint;

    private FakeProvider(Builder builder) {
        server = new LoopbackServer(builder.port);
        client = builder.client;
        consent = new Consent(server.url());
        grants = new Grants(builder.clock, tokens);
        api = new FakeApi(grants);
        authorizeEndpoint = new AuthorizeEndpoint(client.id(), consent, builder.clock);
        tokenEndpoint = new TokenEndpoint(client, authorizeEndpoint, grants, tokens, faults);
    }

    /** On a free port, with the system's clock. */
    public static FakeProvider start() {
        return builder().start();
    }

    /** On a free port. Give the manager the same clock. */
    public static FakeProvider start(Clock clock) {
        return builder().clock(clock).start();
    }

    public static Builder builder() {
        return new Builder();
    }

    /** The issuer, without a final slash. Both well-known discovery documents are below it. */
    public String url() {
        return server.url();
    }

    public String authorizeUrl() {
        return url() + AUTHORIZE;
    }

    public String tokenUrl() {
        return url() + TOKEN;
    }

    /** Revoking either token of a grant ends the whole grant. */
    public String revocationUrl() {
        return url() + REVOKE;
    }

    /** Gives {@code sub} (the user), {@code name}, {@code email} and {@code account}. */
    public String userInfoUrl() {
        return url() + USER_INFO;
    }

    public String apiUrl() {
        return url() + FakeApi.PATH;
    }

    public String clientId() {
        return client.id();
    }

    public Secret clientSecret() {
        return client.secret();
    }

    public Consent consent() {
        return consent;
    }

    public TokenPolicy tokens() {
        return tokens;
    }

    public Faults faults() {
        return faults;
    }

    public FakeApi api() {
        return api;
    }

    /** Opens a grant without a browser or a request, for the user that {@link #consent()} names. */
    public IssuedTokens issueTokens(String... scopes) {
        Grants.Issue issue = grants.open(consent.grant(List.of(scopes)), true);
        return new IssuedTokens(Secret.of(issue.accessToken()), Secret.of(issue.refreshToken()), issue.expiresAt());
    }

    /** Ends the grant that this access or refresh token was issued for, as when its user removes the app. */
    public void revokeGrant(Secret token) {
        grants.revoke(token.reveal());
    }

    public void revokeAllGrants() {
        grants.revokeAll();
    }

    /** Ends every access token issued so far, ahead of its stated time. Refresh tokens still work. */
    public void expireAccessTokens() {
        grants.expireAccessTokens();
    }

    /** Whether the API would take this access token now. */
    public boolean accepts(Secret accessToken) {
        return grants.caller(accessToken.reveal()).isPresent();
    }

    /** How many grants have been opened and not revoked. */
    public int liveGrants() {
        return grants.live();
    }

    /** How many refresh requests have arrived, whatever became of them. */
    public int refreshCount() {
        return tokenEndpoint.refreshes.get();
    }

    /** Every request so far, in order of arrival. */
    public List<WebRequest> requests() {
        return List.copyOf(requests);
    }

    /** The requests whose URL starts with this one, such as {@link #tokenUrl()} or {@link #apiUrl()}. */
    public List<WebRequest> requests(String url) {
        return requests.stream()
                .filter(request -> request.url().startsWith(url))
                .toList();
    }

    /**
     * Frees the port. Requests that are still held lose their connection.
     *
     * @throws AssertionError if the API is {@link FakeApi#strict strict} and a request had no route
     */
    @Override
    public void close() {
        server.close();
        api.requireNoUnrouted();
    }

    private Optional<WebResponse> handle(WebRequest request) throws Exception {
        requests.add(request);
        String path = URI.create(request.url()).getRawPath();
        if (path.equals(TOKEN)) {
            tokenEndpoint.count(request);
            return faults.play(() -> orRefusal(() -> tokenEndpoint.token(request)));
        }
        return Optional.of(
                switch (path) {
                    case AUTHORIZE -> orRefusal(() -> authorizeEndpoint.authorize(request));
                    case REVOKE -> faults.unlessDown(() -> orRefusal(() -> tokenEndpoint.revoke(request)));
                    case USER_INFO -> api.userInfo(request);
                    case "/.well-known/openid-configuration", "/.well-known/oauth-authorization-server" -> discovery();
                    default -> (path + "/").startsWith(FakeApi.PATH + "/") ? api.handle(request) : WebResponse.of(404);
                });
    }

    private static WebResponse orRefusal(Supplier<WebResponse> endpoint) {
        try {
            return endpoint.get();
        } catch (Refusal refusal) {
            return refusal.reply();
        }
    }

    private WebResponse discovery() {
        ObjectNode document = Json.object()
                .put("issuer", url())
                .put("authorization_endpoint", authorizeUrl())
                .put("token_endpoint", tokenUrl())
                .put("revocation_endpoint", revocationUrl())
                .put("userinfo_endpoint", userInfoUrl())
                .put("authorization_response_iss_parameter_supported", true);
        document.putArray("response_types_supported").add("code");
        document.putArray("code_challenge_methods_supported").add("S256");
        document.putArray("grant_types_supported")
                .add("authorization_code")
                .add("refresh_token")
                .add("client_credentials");
        document.putArray("token_endpoint_auth_methods_supported")
                .add("client_secret_basic")
                .add("client_secret_post");
        return WebResponse.json(200, document);
    }

    /** What cannot change once the provider runs. */
    public static final class Builder {
        private int port;
        private Clock clock = Clock.systemUTC();
        private Client client = new Client("client-id", Secret.of("client-secret"));

        private Builder() {}

        /** By default any free one. */
        public Builder port(int number) {
            port = number;
            return this;
        }

        /** Decides when codes, tokens and grace periods end. */
        public Builder clock(Clock source) {
            clock = source;
            return this;
        }

        /** By default {@code client-id} and {@code client-secret}. */
        public Builder client(String id, Secret secret) {
            client = new Client(id, secret);
            return this;
        }

        /**
         * Starts listening.
         *
         * @throws java.io.UncheckedIOException if the port is taken
         */
        public FakeProvider start() {
            FakeProvider provider = new FakeProvider(this);
            provider.server.start(provider::handle);
            return provider;
        }
    }
}
