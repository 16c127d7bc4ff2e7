package dev.patchbay.webhook.signature;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.patchbay.crypto.Secret;
import dev.patchbay.http.WebRequest;
import dev.patchbay.http.WebResponse;
import dev.patchbay.schema.Json;
import dev.patchbay.webhook.Verdict;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import tools.jackson.databind.JsonNode;

/** The ways in which vendors check an endpoint. Those that return an optional run before any proof. */
final class Handshakes {
    // A certificate check is two short fields; no stranger's large form is worth parsing for it.
    private static final int MAX_SSL_CHECK_BYTES = 4096;

    private Handshakes() {}

    static Optional<Verdict> slackSslCheck(WebRequest request) {
        boolean check = Requests.isForm(request)
                && request.body().length <= MAX_SSL_CHECK_BYTES
                && List.of("1").equals(Requests.form(request).get("ssl_check"));
        return check ? Optional.of(Verdict.handshake(WebResponse.of(200))) : Optional.empty();
    }

    static Optional<Verdict> meta(WebRequest request, Secret verifyToken) {
        if (!request.method().equals("GET")) {
            return Optional.empty();
        }
        boolean expected = request.query("hub.mode").equals(Optional.of("subscribe"))
                && verifyToken.equals(
                        Secret.of(request.query("hub.verify_token").orElse("")));
        return Optional.of(request.query("hub.challenge")
                .filter(challenge -> expected)
                .map(Handshakes::echo)
                .orElseGet(() -> Verdict.reject("The GET is not a subscription check with the right verify token.")));
    }

    static Optional<Verdict> microsoftGraph(WebRequest request) {
        return request.query("validationToken")
                .filter(token -> request.method().equals("POST"))
                .map(Handshakes::echo);
    }

    static Verdict slack(WebRequest request) throws Rejection {
        JsonNode body = Payloads.json(request);
        return says(body, "type", "url_verification")
                ? reply(Json.object().put("challenge", challenge(body, "/challenge")))
                : Verdict.accept();
    }

    static Verdict zoom(WebRequest request, Hmac hmac, Secret matched) throws Rejection {
        JsonNode body = Payloads.json(request);
        if (!says(body, "event", "endpoint.url_validation")) {
            return Verdict.accept();
        }
        String token = challenge(body, "/payload/plainToken");
        return reply(Json.object()
                .put("plainToken", token)
                .put("encryptedToken", HexFormat.of().formatHex(hmac.sign(matched, token.getBytes(UTF_8)))));
    }

    static DescribedScheme.AfterProof discordPing(int pingType, WebResponse pong) {
        return (request, matched, now) -> {
            JsonNode type = Payloads.json(request).path("type");
            return type.isInt() && type.intValue() == pingType ? Verdict.handshake(pong) : Verdict.accept();
        };
    }

    private static boolean says(JsonNode body, String field, String value) {
        return Payloads.string(body.path(field)).equals(Optional.of(value));
    }

    private static String challenge(JsonNode body, String pointer) throws Rejection {
        return Payloads.string(body.at(pointer))
                .orElseThrow(() -> new Rejection("The handshake has no text at " + pointer + "."));
    }

    private static Verdict reply(JsonNode json) {
        return Verdict.handshake(WebResponse.json(200, json));
    }

    private static Verdict echo(String text) {
        return Verdict.handshake(WebResponse.text(200, text));
    }
}
