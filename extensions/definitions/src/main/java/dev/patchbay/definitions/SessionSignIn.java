package dev.patchbay.definitions;

import dev.patchbay.SessionLogin;
import dev.patchbay.SignedJwt;
import java.time.Duration;
import java.util.List;

/** Reads a way to sign in of the type {@code session}. */
final class SessionSignIn {
    private final Setting way;
    private final Urls urls;
    private final SignedSignIns signed;

    SessionSignIn(Setting way, Urls urls, SignedSignIns signed) {
        this.way = way;
        this.urls = urls;
        this.signed = signed;
    }

    SessionLogin.Builder read() {
        SessionLogin.Builder login =
                readSteps(way.require("login", "{request: POST /login, body: {password: '{password}'}}")
                        .list());
        way.allowOneOf("tokenField", "tokenHeader", "tokenCookie");
        way.get("tokenField").word().ifPresent(login::tokenField);
        way.get("tokenHeader").word().ifPresent(name -> way.get("tokenHeader").apply(() -> login.tokenHeader(name)));
        way.get("tokenCookie").word().ifPresent(name -> way.get("tokenCookie").apply(() -> login.tokenCookie(name)));
        login.expiresInField(
                way.get("expiresInField").word().orElse("expires_in"),
                way.get("expiresInUnit").duration().orElse(Duration.ofSeconds(1)));
        way.get("expiresAtField").word().ifPresent(login::expiresAtField);
        way.get("assumedLifetime").duration().ifPresent(login::assumedLifetime);
        ApiSettings.rule(way.get("refusedWhen")).ifPresent(login::refusedWhen);
        SendToken.read(way, login::sendTokenInHeader, login::sendTokenInQuery);
        return login;
    }

    private SessionLogin.Builder readSteps(List<Setting> steps) {
        SessionLogin.Builder login = null;
        Names names = urls.names();
        for (int i = 0; i < steps.size(); i++) {
            Setting step = steps.get(i);
            Setting line = step.isMap() ? step.require("request", "POST /login") : step;
            String[] words = line.word().orElse("POST " + Urls.UNUSABLE).split("\\s+", 2);
            boolean post = words[0].equalsIgnoreCase("POST");
            if (words.length < 2 || !(post || words[0].equalsIgnoreCase("GET"))) {
                line.wrong("A login is a GET or a POST, as in \"POST /login\".");
            }
            String url = words.length < 2 ? Urls.UNUSABLE : urls.belowBaseUrl(words[1], line, names);
            if (login == null) {
                login = post ? SessionLogin.post(url) : SessionLogin.get(url);
            } else {
                login = post ? login.thenPost(url) : login.thenGet(url);
            }
            if (step.isMap()) {
                describe(step, login, names);
            }
            names = names.withSpecial("step" + (i + 1));
        }
        return login == null ? SessionLogin.post(Urls.UNUSABLE) : login;
    }

    private void describe(Setting step, SessionLogin.Builder login, Names names) {
        step.allowOneOf("body", "form");
        step.allowOneOf("basic", "jwt");
        if (step.get("body").isPresent()) {
            step.get("body").apply(() -> login.json(urls.json(step.get("body"), names)));
        }
        urls.forEachText(step.get("form"), names, login::form);
        urls.forEachText(step.get("query"), names, login::query);
        urls.forEachText(step.get("headers"), names, login::header);
        Setting basic = step.get("basic");
        if (basic.isPresent()) {
            login.basic(
                    urls.text(basic.require("username", "'{username}'"), names).orElse(""),
                    urls.text(basic.get("password"), names).orElse(""));
        }
        Setting jwt = step.get("jwt");
        if (jwt.isPresent()) {
            jwt.readThen(() -> {
                SignedJwt.Builder proof = signed.jwt(jwt);
                return signed.lacksClient() ? () -> {} : () -> login.signedWith(proof.build());
            });
        }
    }
}
