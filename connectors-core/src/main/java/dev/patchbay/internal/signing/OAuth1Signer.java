package dev.patchbay.internal.signing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.patchbay.internal.Randoms;
import dev.patchbay.internal.UrlCoding;
import dev.patchbay.internal.UrlTemplate;
import dev.patchbay.internal.http.WireRequest;
import java.net.URI;
import java.time.Instant;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Signs requests as RFC 5849 says.
 *
 * @param method as it is sent, such as {@code HMAC-SHA256}
 */
public record OAuth1Signer(
        Pair consumer, @Nullable Pair token, @Nullable String realm, String method) implements RequestSigner {
    /** An identifier and its secret. */
    public record Pair(String key, SecretSource secret) {}

    @Override
    public void sign(WireRequest request, UrlTemplate.Values values, Instant now) {
        // NetSuite takes only letters and digits in a nonce.
        sign(request, values, now, Randoms.sha256(Randoms.token()).substring(0, 32));
    }

    void sign(WireRequest request, UrlTemplate.Values values, Instant now, String nonce) {
        Map<String, String> protocol = new LinkedHashMap<>();
        protocol.put("oauth_consumer_key", values.fill(consumer.key()));
        if (token != null) {
            protocol.put("oauth_token", values.fill(token.key()));
        }
        protocol.put("oauth_nonce", nonce);
        protocol.put("oauth_timestamp", Long.toString(now.getEpochSecond()));
        protocol.put("oauth_signature_method", method);
        protocol.put("oauth_version", "1.0");

        String key = UrlCoding.encode(consumer.secret().get(values).reveal()) + "&"
                + (token == null
                        ? ""
                        : UrlCoding.encode(token.secret().get(values).reveal()));
        byte[] signature =
                Digests.hmac(method.replace("HMAC-", "Hmac"), key.getBytes(UTF_8), baseString(request, protocol));
        protocol.put("oauth_signature", Base64.getEncoder().encodeToString(signature));

        StringJoiner header = new StringJoiner(", ", "OAuth ", "");
        Stream.ofNullable(realm == null ? null : values.fillOrNull(realm))
                .forEach(text ->
                        header.add("realm=\"" + text.replace("\\", "\\\\").replace("\"", "\\\"") + "\""));
        protocol.forEach((name, value) -> header.add(name + "=\"" + UrlCoding.encode(value) + "\""));
        request.header("Authorization", header.toString());
    }

    private static String baseString(WireRequest request, Map<String, String> protocol) {
        URI uri = URI.create(request.uri().toASCIIString());
        Parameters parameters = new Parameters().addAll(uri.getRawQuery());
        protocol.forEach(parameters::add);
        if (request.headers()
                .getOrDefault("Content-Type", "")
                .toLowerCase(Locale.ROOT)
                .startsWith("application/x-www-form-urlencoded")) {
            request.body().ifPresent(form -> parameters.addAll(new String(form, UTF_8)));
        }
        String url = UrlTemplate.origin(uri) + (uri.getRawPath().isEmpty() ? "/" : uri.getRawPath());
        return request.method() + "&" + UrlCoding.encode(url) + "&" + UrlCoding.encode(parameters.canonical());
    }

    @Override
    public Inputs inputs() {
        List<Pair> pairs = token == null ? List.of(consumer) : List.of(consumer, token);
        return new Inputs(
                pairs.stream().map(Pair::key).toList(),
                Stream.ofNullable(realm).toList(),
                pairs.stream().map(Pair::secret).toList(),
                values -> {});
    }
}
