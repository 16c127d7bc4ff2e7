package dev.patchbay.internal.route;

import static dev.patchbay.error.ErrorCode.CONNECTOR_BUSY;
import static dev.patchbay.error.ErrorCode.CONNECTOR_WEBHOOK_VERIFICATION_FAILED;

import dev.patchbay.error.ConnectorException;
import dev.patchbay.http.WebResponse;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Answers requests from outside, whose senders must learn nothing of tenants or of the application. */
public final class PublicReplies {
    private static final Logger LOG = LoggerFactory.getLogger(PublicReplies.class);

    private PublicReplies() {}

    public static WebResponse problem(ConnectorException error) {
        if (error.code() == CONNECTOR_WEBHOOK_VERIFICATION_FAILED) {
            return WebResponse.problem(new ConnectorException(
                    error.code(), "The URL or the signature is wrong. Check both against the application's settings."));
        } else if (error.code().httpStatus() < 500 || error.code() == CONNECTOR_BUSY) {
            return WebResponse.problem(error);
        }
        LOG.warn("A callback or webhook could not be served", error);
        return WebResponse.problem(
                new ConnectorException(error.code(), "The request could not be served. Send it again later."));
    }

    /** The address may hold a state or a tenant's values, so nothing may keep it. */
    public static WebResponse redirect(int status, String location) {
        return WebResponse.of(status)
                .withHeader("Location", location)
                .withHeader("Cache-Control", "no-store")
                .withHeader("Referrer-Policy", "no-referrer");
    }
}
