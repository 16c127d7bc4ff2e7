package dev.patchbay.internal.oauth;

import static dev.patchbay.error.ErrorCode.CONNECTOR_OAUTH_DENIED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_OAUTH_STATE_INVALID;

import com.nimbusds.oauth2.sdk.device.DeviceCode;
import com.nimbusds.oauth2.sdk.device.DeviceCodeGrant;
import dev.patchbay.crypto.Secret;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.http.ApiResponse;
import dev.patchbay.internal.Text;
import dev.patchbay.internal.UrlTemplate;
import dev.patchbay.internal.http.WireRequest;
import dev.patchbay.oauth.OAuthTokens;
import java.net.URI;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The two requests of the device flow (RFC 8628). Replies are read leniently, as token replies are. */
public final class DeviceMessages {
    private DeviceMessages() {}

    /** What the provider issues at the start. */
    public record Codes(
            Secret deviceCode,
            String userCode,
            URI verificationUrl,
            @Nullable URI completeUrl,
            Duration lifetime,
            Duration interval) {}

    /** The tokens, or else whether the provider wants to be asked less often. */
    public record Answer(@Nullable OAuthTokens tokens, boolean slowDown) {}

    public static Codes start(OAuthProvider provider) {
        Map<String, String> parameters =
                new LinkedHashMap<>(Map.of("client_id", provider.client().id()));
        if (!provider.scope().isEmpty()) {
            parameters.put("scope", provider.scope());
        }
        parameters.putAll(
                provider.values().fillKnown(provider.settings().consent().parameters()));
        WireRequest wire = provider.authenticatedForm(provider.endpoints().device(), parameters);
        ApiResponse reply = provider.send(wire);

        JsonNode fields = TokenReplyReader.fieldsOf(reply);
        String deviceCode = TokenReplyReader.text(fields, "device_code");
        String userCode = TokenReplyReader.text(fields, "user_code");
        // Google calls it verification_url.
        URI page =
                UrlTemplate.parse(fields.path(fields.has("verification_uri") ? "verification_uri" : "verification_url")
                        .asString(""));
        URI complete =
                UrlTemplate.parse(fields.path("verification_uri_complete").asString(""));
        if (!reply.successful() || deviceCode == null || userCode == null || page == null) {
            throw provider.reader(provider.now(), provider.redactor().with(wire.secrets()))
                    .refusal("device authorization", "its codes and a web address", reply);
        }
        return new Codes(
                Secret.of(deviceCode),
                Text.oneLine(userCode, 100),
                provider.checkedForBrowser(page),
                complete == null ? null : provider.checkedForBrowser(complete),
                seconds(fields.path("expires_in"), 600, 3600),
                seconds(fields.path("interval"), 5, 60));
    }

    /** Throws if the user declined, or the code is no longer valid. */
    public static Answer poll(OAuthProvider provider, Secret deviceCode) {
        PendingTokenRequest request = provider.request(
                new DeviceCodeGrant(new DeviceCode(deviceCode.reveal())),
                provider.endpoints().token(),
                null);
        try {
            return new Answer(request.run(provider.settings().requests().onAny()), false);
        } catch (ConnectorException e) {
            return switch (Objects.requireNonNullElse(request.errorCode(), "")) {
                case "authorization_pending" -> new Answer(null, false);
                case "slow_down" -> new Answer(null, true);
                case "access_denied", "authorization_declined" ->
                    throw new ConnectorException(
                            CONNECTOR_OAUTH_DENIED,
                            "The user or the provider declined the authorization. Start it again.",
                            e);
                case "expired_token" ->
                    throw new ConnectorException(
                            CONNECTOR_OAUTH_STATE_INVALID,
                            "The user did not enter the code in time. Start the authorization again.");
                default -> throw e;
            };
        }
    }

    private static Duration seconds(JsonNode value, long usual, long most) {
        long given = value.asLong(0);
        return Duration.ofSeconds(given > 0 ? Math.min(given, most) : usual);
    }
}
