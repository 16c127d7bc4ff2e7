package dev.patchbay.webhook.signature;

import dev.patchbay.crypto.Secret;
import dev.patchbay.http.WebRequest;
import java.time.Instant;
import java.util.List;
import java.util.function.Predicate;
import tools.jackson.databind.JsonNode;

/** The request carries the secret itself, once or once per event. Every copy must match. */
record TokenProof(Tokens tokens, Predicate<String> wellFormed) implements Proof {
    interface Tokens {
        List<String> of(WebRequest request) throws Rejection;
    }

    static TokenProof inHeader(String name, Predicate<String> wellFormed) {
        return new TokenProof(request -> List.of(Requests.required(request, name)), wellFormed);
    }

    static TokenProof inEachItem(String array, String field) {
        return new TokenProof(
                request -> {
                    JsonNode items = Payloads.json(request).path(array);
                    return items.isArray()
                            ? items.valueStream()
                                    .map(item ->
                                            Payloads.string(item.path(field)).orElse(""))
                                    .toList()
                            : List.of();
                },
                secret -> true);
    }

    @Override
    public Secret check(WebRequest request, List<Secret> secrets, Instant now) throws Rejection {
        Secret matched = null;
        for (String token : tokens.of(request)) {
            matched = secrets.stream()
                    .filter(this::canUse)
                    .filter(Secret.of(token)::equals)
                    .findFirst()
                    .orElseThrow(() -> new Rejection("The token matches no live secret."));
        }
        if (matched == null) {
            throw new Rejection("The request carries no token.");
        }
        return matched;
    }

    @Override
    public boolean canUse(Secret secret) {
        return !secret.reveal().isEmpty() && wellFormed.test(secret.reveal());
    }
}
