package dev.patchbay.definitions;

import dev.patchbay.AwsSignature;
import dev.patchbay.OAuth1;
import dev.patchbay.SignedJwt;
import dev.patchbay.crypto.Secret;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Reads the ways to sign in that sign each request: {@code jwt}, {@code oauth1} and {@code aws}. One reader serves one way. */
final class SignedSignIns {
    private final Urls urls;
    private final Set<String> fields;
    private final Overrides overrides;
    private boolean lacksClient;

    SignedSignIns(Urls urls, Set<String> fields, Overrides overrides) {
        this.urls = urls;
        this.fields = fields;
        this.overrides = overrides;
    }

    /** Whether the way signs with the application's client, and the application has given none. */
    boolean lacksClient() {
        return lacksClient;
    }

    SignedJwt.Builder jwt(Setting way) {
        List<String> algorithms = Stream.of("RS", "PS", "ES", "HS")
                .flatMap(family -> Stream.of(family + 256, family + 384, family + 512))
                .toList();
        SignedJwt.Builder jwt = SignedJwt.builder(
                way.require("algorithm", "RS256").oneOf(algorithms).orElse("RS256"));
        secret(way.require("key", "'{privateKey}'"), jwt::key, jwt::key);
        urls.text(way.get("keyId")).ifPresent(jwt::keyId);
        Names ofClaims = urls.names().withSpecial("request");
        way.get("claims")
                .entries()
                .forEach((name, claim) -> claim.apply(() -> jwt.claim(name, urls.json(claim, ofClaims))));
        way.get("lifetime").duration().ifPresent(jwt::lifetime);
        way.get("backdate").duration().ifPresent(jwt::backdate);
        SendToken.read(
                way, jwt::sendTokenInHeader, query -> way.get("sendToken").wrong("A JWT goes in a header. Name one."));
        return jwt;
    }

    OAuth1.Builder oauth1(Setting way) {
        OAuth1.Builder oauth = OAuth1.builder();
        String key = text(way.require("consumerKey", "'{consumerKey}'"));
        secret(
                way.require("consumerSecret", "'{consumerSecret}'"),
                secret -> oauth.consumer(key, secret),
                secret -> oauth.consumer(key, secret));
        if (way.get("token").isPresent()) {
            oauth.token(text(way.get("token")), text(way.require("tokenSecret", "'{tokenSecret}'")));
        }
        urls.text(way.get("realm")).ifPresent(oauth::realm);
        way.get("signatureMethod")
                .oneOf(List.of("HMAC-SHA256", "HMAC-SHA1", "HMAC-SHA512"))
                .ifPresent(oauth::signatureMethod);
        return oauth;
    }

    AwsSignature.Builder aws(Setting way) {
        AwsSignature.Builder aws =
                AwsSignature.builder(text(way.require("service", "s3")), text(way.require("region", "'{region}'")));
        String id = text(way.require("accessKeyId", "'{accessKeyId}'"));
        secret(
                way.require("secretAccessKey", "'{secretAccessKey}'"),
                secret -> aws.credentials(id, secret),
                secret -> aws.credentials(id, secret));
        urls.text(way.get("sessionToken")).ifPresent(aws::sessionToken);
        return aws;
    }

    private String text(Setting setting) {
        return urls.text(setting).orElse("missing");
    }

    private void secret(Setting setting, Consumer<String> ofTenant, Consumer<Secret> ofApplication) {
        if (fields.contains("clientSecret") || !setting.word().equals(Optional.of("{clientSecret}"))) {
            urls.text(setting).ifPresent(template -> setting.apply(() -> ofTenant.accept(template)));
        } else if (overrides.client == null) {
            lacksClient = true;
        } else {
            ofApplication.accept(overrides.client.secret());
        }
    }
}
