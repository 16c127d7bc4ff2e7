package dev.patchbay.internal.signing;

import dev.patchbay.http.ApiResponse;
import dev.patchbay.internal.UrlTemplate;
import dev.patchbay.internal.http.WireRequest;
import java.time.Instant;

/** A way to sign in that signs each request from the config alone, and stores nothing. */
public interface RequestSigner {
    void sign(WireRequest request, UrlTemplate.Values values, Instant now);

    Inputs inputs();

    /** Whether a reply other than a 401 says that the credentials are wrong. */
    default boolean isRefusal(ApiResponse reply) {
        return false;
    }
}
