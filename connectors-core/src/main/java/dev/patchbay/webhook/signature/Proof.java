package dev.patchbay.webhook.signature;

import dev.patchbay.crypto.Secret;
import dev.patchbay.http.WebRequest;
import java.time.Instant;
import java.util.List;
import java.util.StringJoiner;

/** How a sender shows that it holds a secret or a private key. */
interface Proof {
    /** Returns the secret that matched. Unusable secrets are skipped. */
    Secret check(WebRequest request, List<Secret> secrets, Instant now) throws Rejection;

    boolean canUse(Secret secret);

    default Proof or(Proof second) {
        return new Either(this, second);
    }

    /** A rejection gives the reasons of the proofs that had a secret to try. */
    record Either(Proof first, Proof second) implements Proof {
        @Override
        public Secret check(WebRequest request, List<Secret> secrets, Instant now) throws Rejection {
            StringJoiner reasons =
                    new StringJoiner(" ").setEmptyValue("No live secret has the form that this scheme needs.");
            for (Proof proof : List.of(first, second)) {
                try {
                    return proof.check(request, secrets, now);
                } catch (Rejection rejection) {
                    if (secrets.stream().anyMatch(proof::canUse)) {
                        reasons.add(rejection.reason());
                    }
                }
            }
            throw new Rejection(reasons.toString());
        }

        @Override
        public boolean canUse(Secret secret) {
            return first.canUse(secret) || second.canUse(secret);
        }
    }
}
