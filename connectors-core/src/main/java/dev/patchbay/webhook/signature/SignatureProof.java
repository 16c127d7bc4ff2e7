package dev.patchbay.webhook.signature;

import dev.patchbay.crypto.Secret;
import dev.patchbay.http.WebRequest;
import java.time.Instant;
import java.util.List;

/** A header carries signatures over some of the request. Any of them may match any secret. */
record SignatureProof(SignatureHeader header, SignatureAlgorithm primitive, Content content, Timestamp timestamp)
        implements Proof {
    /** What the sender signed. */
    interface Content {
        /** Each message that the sender may have signed, in parts so that the body is never copied. */
        List<List<byte[]>> messages(WebRequest request, String timestamp) throws Rejection;
    }

    @Override
    public Secret check(WebRequest request, List<Secret> secrets, Instant now) throws Rejection {
        List<byte[]> signatures = header.signatures(request);
        for (List<byte[]> message : content.messages(request, timestamp.read(request, now))) {
            for (Secret secret : secrets) {
                if (primitive.verifies(secret, message, signatures)) {
                    return secret;
                }
            }
        }
        throw new Rejection("The signature matches no live secret. Check the secret, that the body arrives"
                + " unchanged, and the public URL if the vendor signs it.");
    }

    @Override
    public boolean canUse(Secret secret) {
        return primitive.canUse(secret);
    }
}
