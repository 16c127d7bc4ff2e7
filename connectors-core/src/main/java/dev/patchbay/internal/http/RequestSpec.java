package dev.patchbay.internal.http;

import dev.patchbay.http.OutgoingRequest;
import dev.patchbay.internal.masking.Redactor;
import java.io.OutputStream;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A request as its caller described it.
 *
 * @param target a path below the base URL, or a whole URL; encoded, with its query
 * @param shownAs what stands for the path in spans and errors
 * @param secrets those that the caller put into the request
 * @param signer takes the place of the connection's
 */
record RequestSpec(
        String method,
        String target,
        String shownAs,
        Map<String, String> headers,
        @Nullable Body body,
        List<String> secrets,
        @Nullable Consumer<OutgoingRequest> signer,
        boolean idempotent,
        boolean anyStatus,
        boolean onlyApiHosts,
        Duration timeout,
        long maxReplyBytes,
        @Nullable OutputStream download) {

    RequestSpec at(String url, Map<String, String> keptHeaders) {
        return new RequestSpec(
                method,
                url,
                shownAs,
                keptHeaders,
                body,
                secrets,
                signer,
                idempotent,
                anyStatus,
                onlyApiHosts,
                timeout,
                maxReplyBytes,
                null);
    }

    Redactor redactor(RequestOwner owner) {
        return owner.redactor().with(secrets);
    }
}
