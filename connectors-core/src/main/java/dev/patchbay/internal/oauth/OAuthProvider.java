package dev.patchbay.internal.oauth;

import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.oauth2.sdk.AuthorizationCode;
import com.nimbusds.oauth2.sdk.AuthorizationCodeGrant;
import com.nimbusds.oauth2.sdk.AuthorizationGrant;
import com.nimbusds.oauth2.sdk.ClientCredentialsGrant;
import com.nimbusds.oauth2.sdk.JWTBearerGrant;
import com.nimbusds.oauth2.sdk.RefreshTokenGrant;
import com.nimbusds.oauth2.sdk.pkce.CodeVerifier;
import com.nimbusds.oauth2.sdk.token.RefreshToken;
import dev.patchbay.crypto.Secret;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.error.ErrorCode;
import dev.patchbay.http.ApiClient;
import dev.patchbay.http.ApiException;
import dev.patchbay.http.ApiResponse;
import dev.patchbay.internal.UrlTemplate;
import dev.patchbay.internal.Waiting.Deadline;
import dev.patchbay.internal.http.Body;
import dev.patchbay.internal.http.NoReplyException;
import dev.patchbay.internal.http.Transport;
import dev.patchbay.internal.http.WireRequest;
import dev.patchbay.internal.masking.Redactor;
import dev.patchbay.oauth.OAuthTokens;
import dev.patchbay.oauth.RevocationHook;
import dev.patchbay.oauth.TokenFailure;
import dev.patchbay.oauth.TokenHook;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** One short conversation with a connection's OAuth provider. A request must leave within the timeout, and then gets its own. */
public final class OAuthProvider {
    private static final int MAX_REPLY_BYTES = 1024 * 1024;
    private static final int MAX_REPLY_TOKENS = 50_000;

    /** What all of a manager's conversations share. */
    public record Tools(Transport transport, Discovery discovery, Clock clock, Duration timeout) {}

    private final Tools tools;
    private final OAuthSettings settings;
    private final UrlTemplate.Values values;
    private final Redactor redactor;
    private final ApiClient hookClient;
    private final Deadline deadline;
    private final Duration replyTimeout;
    private final JsonNode config;

    public OAuthProvider(
            Tools tools,
            OAuthSettings settings,
            JsonNode config,
            UrlTemplate.Values values,
            Redactor redactor,
            ApiClient hookClient,
            Duration replyTimeout) {
        this.replyTimeout = replyTimeout;
        this.tools = tools;
        this.settings = settings;
        this.values = values;
        this.redactor = redactor;
        this.hookClient = hookClient;
        this.deadline = Deadline.in(tools.timeout());
        this.config = config;
    }

    public OAuthTokens exchange(String code, String redirectUri, @Nullable Secret verifier) {
        AuthorizationGrant grant = new AuthorizationCodeGrant(
                new AuthorizationCode(code),
                URI.create(redirectUri),
                verifier == null ? null : new CodeVerifier(verifier.reveal()));
        return request(grant, endpoints().token(), null).run(settings.requests().onAny());
    }

    /** For the flows without a user, which simply ask again when their token runs out. */
    public OAuthTokens obtain(@Nullable OAuthTokens held) {
        if (settings.login() != null) {
            return new Login(this, settings.login()).run();
        }
        OAuthClient client = client();
        URI url = endpoints().token();
        String scope = scope();
        AuthorizationGrant grant = new ClientCredentialsGrant();
        if (settings.flow() == OAuthSettings.Flow.JWT_BEARER) {
            JWTClaimsSet.Builder claims = client.claims(url, now()).claim("scope", scope.isEmpty() ? null : scope);
            values.fillKnown(settings.requests().claims()).forEach(claims::claim);
            grant = new JWTBearerGrant(client.sign(claims.build()));
        }
        PendingTokenRequest request = request(grant, url, held);
        if (!scope.isEmpty()) {
            request.parameters().putIfAbsent("scope", scope);
        }
        return request.run(settings.requests().onAny());
    }

    /** Returns what the provider sent, not yet merged with {@code held}. */
    public OAuthTokens renew(OAuthTokens held) {
        if (!settings.interactive()) {
            return obtain(held);
        }

        TokenHook hook = settings.requests().onRefresh();
        AuthorizationGrant grant = new RefreshTokenGrant(
                new RefreshToken(held.refreshToken().orElseThrow().reveal()));
        return request(grant, endpoints().refresh(), held)
                .run(hook != null ? hook : settings.requests().onAny());
    }

    private PendingTokenRequest request(AuthorizationGrant grant, URI url, @Nullable OAuthTokens held) {
        PendingTokenRequest request = new PendingTokenRequest(this, url, held);
        grant.toParameters().forEach((name, all) -> request.parameters().put(name, all.get(0)));
        request.parameters().putAll(values.fillKnown(settings.requests().parameters()));
        if (settings.flow() != OAuthSettings.Flow.JWT_BEARER) {
            client().authenticate(request.parameters(), request.headers(), url, now());
        }
        request.headers().putAll(values.fillKnown(settings.requests().headers()));
        return request;
    }

    public RevocationHook.Grant grantFor(OAuthTokens tokens) {
        record Held(OAuthTokens tokens, String clientId, Optional<Secret> clientSecret)
                implements RevocationHook.Grant {}
        OAuthClient client = client();
        return new Held(tokens, client.id(), Optional.ofNullable(client.secret()));
    }

    public boolean canRevoke() {
        return settings.login() == null && endpoints().revocation() != null;
    }

    /** RFC 7009. Revoking the refresh token ends its access tokens too. Returns whether the provider confirmed. */
    public boolean revoke(OAuthTokens tokens) {
        Endpoints endpoints = endpoints();
        Map<String, String> parameters = new LinkedHashMap<>();
        Map<String, String> headers = new LinkedHashMap<>();
        parameters.put(
                "token", tokens.refreshToken().orElse(tokens.accessToken()).reveal());
        parameters.put("token_type_hint", tokens.refreshToken().isPresent() ? "refresh_token" : "access_token");
        if (settings.flow() != OAuthSettings.Flow.JWT_BEARER) {
            client().authenticate(parameters, headers, endpoints.token(), now());
        }
        WireRequest wire = new WireRequest(
                "POST", Objects.requireNonNull(endpoints.revocation()), Body.form(parameters.entrySet()));
        headers.forEach(wire::header);
        ApiResponse reply = send(wire);
        return reply.successful() && !TokenReplyReader.fieldsOf(reply).hasNonNull("error");
    }

    Endpoints endpoints() {
        return new Endpoints(settings, values, issuer -> {
            // Leaves most of the time for the token request.
            Deadline share = Deadline.in(tools.timeout().dividedBy(3));
            return tools.discovery().of(issuer, wire -> send(wire, share));
        });
    }

    ApiResponse send(WireRequest wire) {
        if (deadline.passed()) {
            throw TokenException.unanswered("the deadline passed", false);
        }
        return send(wire, Deadline.in(replyTimeout));
    }

    private ApiResponse send(WireRequest wire, Deadline until) {
        wire.defaultHeader("Accept", "application/json");
        try {
            return tools.transport()
                    .send(wire, new Transport.Options(until, MAX_REPLY_BYTES, MAX_REPLY_TOKENS, true, null));
        } catch (NoReplyException e) {
            throw TokenException.unanswered(e.reason(), e.sent());
        } catch (ConnectorException e) {
            if (e.code() == ErrorCode.CONNECTOR_PAYLOAD_TOO_LARGE) {
                throw TokenException.of(TokenFailure.UNPARSEABLE, "The provider's OAuth reply is over 1 MB", null);
            } else if (e instanceof ApiException) {
                throw TokenException.of(
                        TokenFailure.UNPARSEABLE,
                        "The provider's OAuth reply cannot be inflated, as its Content-Encoding is unknown or its data damaged",
                        null);
            }
            throw e;
        }
    }

    String scope() {
        return String.join(
                settings.consent().scopeSeparator(), settings.consent().scopes());
    }

    OAuthSettings settings() {
        return settings;
    }

    OAuthClient client() {
        return OAuthClient.of(settings.client(), config, values);
    }

    UrlTemplate.Values values() {
        return values;
    }

    Redactor redactor() {
        return redactor;
    }

    ApiClient hookClient() {
        return hookClient;
    }

    Instant now() {
        return tools.clock().instant();
    }
}
