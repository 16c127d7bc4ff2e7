package dev.patchbay.internal.signing;

import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jwt.JWTClaimsSet;
import dev.patchbay.crypto.Secret;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.http.OutgoingRequest;
import dev.patchbay.internal.Randoms;
import dev.patchbay.internal.UrlTemplate;
import dev.patchbay.internal.http.WireRequest;
import dev.patchbay.internal.json.Mappers;
import java.time.Duration;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Signs a new JSON Web Token for each request. */
public record JwtSigner(
        JWSAlgorithm algorithm,
        SecretSource key,
        @Nullable String keyId,
        JsonTemplate claims,
        Duration lifetime,
        Duration backdate,
        BiConsumer<OutgoingRequest, String> attach)
        implements RequestSigner {
    private static final Map<String, Function<WireRequest, String>> OF_REQUEST = Map.of(
            "request.method", WireRequest::method,
            "request.host", request -> request.uri().getRawAuthority(),
            "request.path", request -> request.uri().getRawPath(),
            "request.url", request -> request.uri().toASCIIString());

    @Override
    public void sign(WireRequest request, UrlTemplate.Values values, Instant now) {
        JWTClaimsSet.Builder all = new JWTClaimsSet.Builder()
                .issueTime(Date.from(now.minus(backdate)))
                .expirationTime(Date.from(now.plus(lifetime)))
                .jwtID(Randoms.token());
        claims.fill(values.after(name ->
                        OF_REQUEST.containsKey(name) ? OF_REQUEST.get(name).apply(request) : null))
                .forEachEntry((name, value) -> all.claim(name, Mappers.REVEALING.treeToValue(value, Object.class)));
        attach.accept(
                request,
                PrivateKeys.sign(
                                all.build(),
                                key.get(values),
                                keyId == null ? null : values.fillOrNull(keyId),
                                List.of(algorithm))
                        .orElseThrow(this::unusableKey)
                        .serialize());
    }

    @Override
    public Inputs inputs() {
        List<String> optional =
                Inputs.namesIn(Stream.concat(claims.texts().stream(), Stream.ofNullable(keyId))
                                .toList())
                        .stream()
                        .filter(name -> !OF_REQUEST.containsKey(name))
                        .map(name -> "{" + name + "}")
                        .toList();
        return new Inputs(List.of(), optional, List.of(key), values -> requireUsable(key.get(values)));
    }

    public void requireUsable(Secret secret) {
        if (!PrivateKeys.canSign(secret, algorithm)) {
            throw unusableKey();
        }
    }

    private ConnectorException unusableKey() {
        return key.mustBe(PrivateKeys.wantedFor(algorithm));
    }
}
