package dev.patchbay.examples.manual;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.patchbay.Auth;
import dev.patchbay.AwsSignature;
import dev.patchbay.Connector;
import dev.patchbay.OAuth1;
import dev.patchbay.OAuth2;
import dev.patchbay.ScopedConnectors;
import dev.patchbay.SessionLogin;
import dev.patchbay.SignedJwt;
import dev.patchbay.connection.ConnectorContext;
import dev.patchbay.crypto.Secret;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Map;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

final class SigningInPage {
    private SigningInPage() {}

    record Desk(@Nullable Secret apiKey) {}

    record Erp(String user, Secret password) {}

    record Exchange(String keyId, Secret secret) {}

    static Connector<Desk> twoWays(ScopedConnectors acme, OAuth2 oauth, Secret key) {
        Connector<Desk> desk = Connector.builder("desk", Desk.class)
                .auth(oauth)
                .auth(Auth.apiKeyHeader("X-Api-Key", Desk::apiKey).withFields("apiKey"))
                .build();

        acme.signInWith("apiKey").connect(desk, new Desk(key));
        return desk;
    }

    static Connector<Erp> login(ScopedConnectors acme, Secret password) {
        Connector<Erp> erp = Connector.builder("erp", Erp.class)
                .auth(SessionLogin.post("https://erp.example.com/login")
                        .json(Map.of("username", "{user}", "password", "{password}"))
                        .tokenField("session.id")
                        .sendTokenInHeader("X-Session", "")
                        .build())
                .api("https://erp.example.com/api")
                .build();

        acme.connect(erp, new Erp("ann", password));
        return erp;
    }

    static SessionLogin steps() {
        SessionLogin login = SessionLogin.post("https://erp.example.com/tickets")
                .basic("{user}", "{password}")
                .thenPost("https://erp.example.com/sessions")
                .form("ticket", "{step1.ticket}")
                .tokenCookie("JSESSIONID")
                .build();
        return login;
    }

    static OAuth1 oauth1() {
        OAuth1 netSuite = OAuth1.builder()
                .consumer("{consumerKey}", "{consumerSecret}")
                .token("{tokenId}", "{tokenSecret}")
                .realm("{accountId}")
                .build();
        return netSuite;
    }

    static AwsSignature aws() {
        AwsSignature aws = AwsSignature.builder("sqs", "{region}")
                .credentials("{accessKeyId}", "{secretAccessKey}")
                .sessionToken("{sessionToken}")
                .build();
        return aws;
    }

    static SignedJwt jwt() {
        SignedJwt perRequest = SignedJwt.builder("ES256")
                .key("{privateKey}")
                .keyId("{keyId}")
                .claim("iss", "{issuerId}")
                .claim("aud", "appstoreconnect-v1")
                .build();
        return perRequest;
    }

    static SessionLogin exchanged(String appClientId, Secret appPrivateKey) {
        SignedJwt app = SignedJwt.builder("RS256")
                .key(appPrivateKey)
                .claim("iss", appClientId)
                .backdate(Duration.ofMinutes(1))
                .build();
        SessionLogin installation = SessionLogin.post(
                        "https://api.github.com/app/installations/{installationId}/access_tokens")
                .signedWith(app)
                .build();
        return installation;
    }

    static Auth<Exchange> custom() {
        Auth<Exchange> signed = Auth.custom((request, config) -> {
            Mac mac = Mac.getInstance("HmacSHA256");
            mac.init(new SecretKeySpec(config.secret().reveal().getBytes(UTF_8), "HmacSHA256"));
            mac.update((request.method() + request.uri().getRawPath()).getBytes(UTF_8));
            request.body().ifPresent(mac::update);
            request.header("X-Key", config.keyId());
            request.header("X-Signature", HexFormat.of().formatHex(mac.doFinal()));
        });
        return signed;
    }

    static void otherKey(ConnectorContext<?> ctx, Secret adminKey) {
        ctx.http()
                .get("/admin/usage")
                .signedBy(request -> request.header("X-Admin-Key", adminKey.reveal()))
                .send();
    }
}
