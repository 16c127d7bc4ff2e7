package dev.patchbay.webhook.signature;

import dev.patchbay.crypto.Secret;
import java.util.List;

/** A MAC or signature algorithm, with the way its key is written. */
interface SignatureAlgorithm {
    boolean canUse(Secret secret);

    /** Whether any of the signatures is right. False for a secret that it cannot use. */
    boolean verifies(Secret secret, List<byte[]> message, List<byte[]> signatures) throws Rejection;
}
