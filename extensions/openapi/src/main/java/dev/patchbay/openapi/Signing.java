package dev.patchbay.openapi;

import dev.patchbay.connection.ConnectorContext;
import dev.patchbay.crypto.Secret;
import dev.patchbay.http.ApiRequest;
import java.util.ArrayList;
import java.util.List;
import tools.jackson.databind.JsonNode;

/**
 * Which credential one operation gets.
 *
 * @param accepted the ways to sign in that the operation names; none leaves it to the connection
 * @param anonymous whether the document says that the operation takes no credential
 */
record Signing(List<Way> accepted, boolean anonymous) {
    static final Signing AS_CONNECTED = new Signing(List.of(), false);

    /** A way to sign in. With OAuth, the keys are sent beside the token. */
    record Way(String name, boolean oauth, List<Key> keys) {}

    void apply(ApiRequest request, ConnectorContext<JsonNode> ctx, List<String> cookies) {
        JsonNode config = ctx.config();
        if (!cookies.isEmpty()) {
            request.header("Cookie", String.join("; ", cookies));
        }
        if (anonymous) {
            request.signedBy(unsigned -> {});
            return;
        }
        String connected = ctx.credential().authMethod();
        Way way = accepted.stream()
                .filter(each -> each.name().equals(connected))
                .findFirst()
                .or(() -> accepted.stream()
                        .filter(each -> !each.oauth() && each.keys().stream().allMatch(key -> key.isIn(config)))
                        .findFirst())
                .orElse(null);
        if (way == null) {
            // Documents often name fewer ways than the API takes, so the provider decides.
            return;
        } else if (way.oauth()) {
            Key.sign(
                    way.keys(),
                    config,
                    cookies,
                    (name, value) -> request.header(name, Secret.of(value)),
                    (name, value) -> request.query(name, Secret.of(value)));
        } else {
            List<Key> keys = withOtherKeys(way, config);
            request.signedBy(outgoing -> Key.sign(keys, config, cookies, outgoing::header, outgoing::query));
        }
    }

    /** Documents often list as a choice what is meant together, so each key that was filled in is sent, if its place is free. */
    private List<Key> withOtherKeys(Way chosen, JsonNode config) {
        List<Key> keys = new ArrayList<>(chosen.keys());
        accepted.stream()
                .filter(way -> !way.oauth() && way.keys().stream().allMatch(key -> key.isIn(config)))
                .flatMap(way -> way.keys().stream())
                .forEach(key -> {
                    if (keys.stream().noneMatch(key::sharesPlaceWith)) {
                        keys.add(key);
                    }
                });
        return keys;
    }
}
