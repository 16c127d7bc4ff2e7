package dev.patchbay.definitions;

import dev.patchbay.OAuth2;
import dev.patchbay.connection.ConnectorContext;
import dev.patchbay.crypto.Secret;
import dev.patchbay.oauth.TokenRequest;
import dev.patchbay.schema.Json;
import java.time.Clock;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Reads the settings of an OAuth way that become hooks: what token requests add, {@code afterAuthorize} and {@code revoke}. */
final class OAuthHooks {
    private final Setting way;
    private final Urls urls;
    private final Requests requests;

    OAuthHooks(Setting way, Urls urls, Requests requests) {
        this.way = way;
        this.urls = urls;
        this.requests = requests;
    }

    void addTokenRequests(OAuth2.Builder oauth) {
        Names names = new Names(Set.of(), urls.names().config(), urls.names().extras(), Set.of(), List.of())
                .withSpecial("clientId", "clientSecret");
        Map<String, Template> parameters = computed(way.get("tokenParameters"), names, oauth::tokenParameter);
        Map<String, Template> headers = computed(way.get("tokenHeaders"), names, oauth::tokenHeader);
        Map<String, Template> onRefresh = Template.readAll(way.get("refreshParameters"), names);
        if (parameters.isEmpty() && headers.isEmpty() && onRefresh.isEmpty()) {
            return;
        }
        oauth.onTokenRequest(request -> {
            Values values = valuesOf(request, names);
            fill(parameters, values, request.parameters());
            fill(headers, values, request.headers());
            fill(request.grantType().equals("refresh_token") ? onRefresh : Map.of(), values, request.parameters());
            return request.send();
        });
    }

    /** Gives core the values that it can fill, which leaves its one hook free for Java, and returns the others. */
    private Map<String, Template> computed(Setting map, Names names, BiConsumer<String, String> plain) {
        Map<String, Template> computed = new LinkedHashMap<>();
        map.entries().forEach((name, value) -> {
            Template template = Template.read(value, names);
            if (template.hasExpression() || template.uses("clientId") || template.uses("clientSecret")) {
                computed.put(name, template);
            } else {
                urls.text(value).ifPresent(text -> value.apply(() -> plain.accept(name, text)));
            }
        });
        return computed;
    }

    private static Values valuesOf(TokenRequest request, Names names) {
        ObjectNode known = Json.object();
        names.placeholders().forEach(name -> request.value(name).ifPresent(value -> known.put(name, value)));
        return Values.of(known, Clock.systemUTC())
                .with("extras", () -> known)
                .withText("clientId", request::clientId)
                .withText(
                        "clientSecret",
                        () -> request.clientSecret().map(Secret::reveal).orElse(null));
    }

    private static void fill(Map<String, Template> templates, Values values, Map<String, String> target) {
        templates.forEach((name, value) -> value.text(values).ifPresent(text -> target.put(name, text)));
    }

    private record Step(Optional<Request> request, Map<String, Expression> keep) {}

    void addAfterAuthorize(OAuth2.Builder oauth) {
        Names names = requests.names().withSpecial("accessToken");
        List<Step> steps = new ArrayList<>();
        for (Setting step : way.get("afterAuthorize").list()) {
            Map<String, Expression> keep = new LinkedHashMap<>();
            step.require("keep", "{accountId: id}")
                    .entries()
                    .forEach((name, value) ->
                            Expression.read(value, names.withReply()).ifPresent(found -> keep.put(name, found)));
            steps.add(new Step(
                    step.get("request").isPresent() ? Optional.of(requests.read(step, names)) : Optional.empty(),
                    keep));
        }
        if (!steps.isEmpty()) {
            oauth.afterAuthorize(ctx -> run(steps, ctx));
        }
    }

    private Map<String, JsonNode> run(List<Step> steps, ConnectorContext<?> ctx) {
        Map<String, JsonNode> kept = new LinkedHashMap<>();
        for (Step step : steps) {
            Values values = requests.values(ctx)
                    .with("extras", () -> ((ObjectNode) ctx.credential().extras()).setAll(kept))
                    .withText(
                            "accessToken", () -> ctx.credential().accessToken().reveal());
            Values reply = step.request()
                    .map(request ->
                            values.withReply(request.prepare(ctx, values, true).send()))
                    .orElse(values);
            step.keep().forEach((name, expression) -> {
                JsonNode value = expression.evaluate(reply);
                if (!value.isMissingNode()) {
                    kept.put(name, value);
                }
            });
        }
        return kept;
    }

    void addRevoke(OAuth2.Builder oauth) {
        Setting revoke = way.get("revoke");
        if (!revoke.isPresent()) {
            return;
        }
        way.allowOneOf("revocationUrl", "revoke");
        Request request = requests.read(
                revoke, requests.names().withSpecial("accessToken", "refreshToken", "clientId", "clientSecret"));
        if (request.uses("clientSecret") && urls.hasOpenHost()) {
            revoke.wrong(
                    "A tenant could choose the host that gets the client's secret. Give the field of that host a pattern or options.");
        }
        oauth.onRevoke((ctx, grant) -> request.send(
                ctx,
                requests.values(ctx)
                        .withText("accessToken", grant.tokens().accessToken()::reveal)
                        .withText(
                                "refreshToken",
                                () -> grant.tokens()
                                        .refreshToken()
                                        .map(Secret::reveal)
                                        .orElse(null))
                        .withText("clientId", grant::clientId)
                        .withText(
                                "clientSecret",
                                () -> grant.clientSecret().map(Secret::reveal).orElse(null))));
    }
}
