package dev.patchbay.internal.signing;

import dev.patchbay.internal.UrlTemplate;
import dev.patchbay.internal.http.WireRequest;
import java.time.Instant;

/** A way to sign in that signs each request from the config alone, and stores nothing. */
public interface RequestSigner {
    void sign(WireRequest request, UrlTemplate.Values values, Instant now);

    Inputs inputs();
}
