package dev.patchbay.internal.oauth;

import dev.patchbay.error.ConnectorException;
import dev.patchbay.error.ErrorCode;
import dev.patchbay.oauth.TokenFailure;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A failure at the token endpoint. Its code tells the kinds apart. */
public final class TokenException extends ConnectorException {
    private static final long serialVersionUID = 1L;

    private final boolean replyLost;

    private TokenException(ErrorCode code, String message, @Nullable Duration retryAfter, boolean replyLost) {
        super(code, message, null, List.of(), retryAfter);
        this.replyLost = replyLost;
    }

    /** The {@code fault} is a sentence without its full stop, and is redacted already. */
    public static TokenException of(TokenFailure kind, String fault, @Nullable Duration retryAfter) {
        return switch (kind) {
            case REAUTHORIZE ->
                new TokenException(
                        ErrorCode.CONNECTOR_OAUTH_REFRESH_FAILED,
                        fault + ". The user must authorize again.",
                        null,
                        false);
            case TRANSIENT ->
                new TokenException(
                        ErrorCode.CONNECTOR_OAUTH_UNAVAILABLE, fault + ". Try again later.", retryAfter, false);
            case MISCONFIGURED ->
                new TokenException(
                        ErrorCode.CONNECTOR_OAUTH_MISCONFIGURED,
                        fault + ". Check the OAuth client's id, secret and settings.",
                        null,
                        false);
            case UNPARSEABLE ->
                new TokenException(
                        ErrorCode.CONNECTOR_OAUTH_PARSE_TOKEN_FAILED,
                        fault + ". Check the token URL, or describe the reply with the token field settings.",
                        null,
                        false);
        };
    }

    /** For a failure whose cure is not the usual one of its kind. The message is redacted already. */
    static TokenException withCure(ErrorCode code, String message) {
        return new TokenException(code, message, null, false);
    }

    static TokenException refusedLogin(String answered) {
        return withCure(
                ErrorCode.CONNECTOR_CONFIG_INVALID,
                "The provider refused the login, which " + answered + ". Check the user name and the password or key.");
    }

    /** Whether a reply with this status says nothing about the request itself. */
    static boolean mayPass(int status) {
        return status == 408 || status == 429 || status >= 500;
    }

    /** The request is still open, so its refresh token must not be sent again until {@code wait} is over. */
    public static TokenException stillUnanswered(Duration wait) {
        return new TokenException(
                ErrorCode.CONNECTOR_OAUTH_UNAVAILABLE,
                "The provider's sign-in endpoint has not replied by the deadline. A late reply will be stored. Try again later.",
                wait,
                true);
    }

    public static TokenException unanswered(String reason, boolean sent) {
        return new TokenException(
                ErrorCode.CONNECTOR_OAUTH_UNAVAILABLE,
                "The provider's sign-in endpoint gave no reply (" + reason + "). Try again later.",
                null,
                sent);
    }

    /** Whether the provider may have rotated the tokens without our hearing of it. */
    public boolean replyLost() {
        return replyLost;
    }
}
