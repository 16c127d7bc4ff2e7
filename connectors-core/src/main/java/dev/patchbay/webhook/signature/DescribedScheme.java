package dev.patchbay.webhook.signature;

import dev.patchbay.crypto.Secret;
import dev.patchbay.http.WebRequest;
import dev.patchbay.webhook.SignatureScheme;
import dev.patchbay.webhook.Verdict;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import tools.jackson.databind.JsonNode;

/** A scheme put together from a proof, its handshakes and the vendor's way of packing events. */
record DescribedScheme(
        Proof proof,
        String secretRule,
        Function<WebRequest, Optional<Verdict>> beforeProof,
        AfterProof afterProof,
        Function<JsonNode, List<JsonNode>> split,
        BiFunction<WebRequest, JsonNode, Optional<String>> eventIds,
        Function<JsonNode, Optional<String>> accountIds,
        int status)
        implements SignatureScheme {

    /** Decides on a request that is known to be the vendor's. */
    interface AfterProof {
        Verdict judge(WebRequest request, Secret matched, Instant now) throws Rejection;
    }

    static Description of(Proof proof) {
        return new Description(proof);
    }

    @Override
    public Verdict verify(WebRequest request, List<Secret> secrets, Instant now) {
        try {
            Optional<Verdict> unsigned = beforeProof.apply(request);
            return unsigned.isPresent()
                    ? unsigned.get()
                    : afterProof.judge(request, proof.check(request, secrets, now), now);
        } catch (Rejection rejection) {
            return Verdict.reject(rejection.reason());
        }
    }

    @Override
    public void checkSecret(Secret secret) {
        if (!proof.canUse(secret)) {
            throw new IllegalArgumentException(secretRule);
        }
    }

    @Override
    public List<JsonNode> items(JsonNode payload) {
        return split.apply(payload);
    }

    @Override
    public Optional<String> eventId(WebRequest request, JsonNode item) {
        return eventIds.apply(request, item);
    }

    @Override
    public Optional<String> accountId(JsonNode item) {
        return accountIds.apply(item);
    }

    @Override
    public int acknowledgementStatus() {
        return status;
    }

    static final class Description {
        private final Proof proof;
        private String secretRule = "must not be empty";
        private Function<WebRequest, Optional<Verdict>> beforeProof = request -> Optional.empty();
        private AfterProof afterProof = (request, matched, now) -> Verdict.accept();
        private Function<JsonNode, List<JsonNode>> split = List::of;
        private BiFunction<WebRequest, JsonNode, Optional<String>> eventIds = (request, item) -> Optional.empty();
        private Function<JsonNode, Optional<String>> accountIds = item -> Optional.empty();
        private int status = 200;

        private Description(Proof proof) {
            this.proof = proof;
        }

        Description secretMustBe(String what) {
            secretRule = "must be " + what;
            return this;
        }

        Description beforeProof(Function<WebRequest, Optional<Verdict>> unsignedHandshake) {
            beforeProof = unsignedHandshake;
            return this;
        }

        Description afterProof(AfterProof judge) {
            afterProof = judge;
            return this;
        }

        Description items(Function<JsonNode, List<JsonNode>> items) {
            split = items;
            return this;
        }

        Description eventId(BiFunction<WebRequest, JsonNode, Optional<String>> id) {
            eventIds = id;
            return this;
        }

        Description eventIdAt(String pointer) {
            return eventId((request, item) -> Payloads.id(item, pointer));
        }

        Description eventIdHeader(String... names) {
            return eventId((request, item) -> Requests.header(request, names));
        }

        Description accountId(Function<JsonNode, Optional<String>> id) {
            accountIds = id;
            return this;
        }

        Description accountIdAt(String... pointers) {
            return accountId(item -> Payloads.id(item, pointers));
        }

        Description acknowledgeWith(int code) {
            status = code;
            return this;
        }

        SignatureScheme build() {
            return new DescribedScheme(proof, secretRule, beforeProof, afterProof, split, eventIds, accountIds, status);
        }
    }
}
