package dev.patchbay.definitions;

import dev.patchbay.connection.ConnectorContext;
import java.util.Optional;
import java.util.function.BiFunction;

/** Reads a setting that finds one value: an expression, or a request with a {@code result}. */
final class Lookups {
    private Lookups() {}

    static BiFunction<ConnectorContext<?>, Values, String> read(Setting setting, Names names, Requests requests) {
        if (setting.isMap() && setting.get("request").isPresent()) {
            Request request = requests.read(setting, names);
            Optional<Expression> result = Expression.read(setting.require("result", "id"), names.withReply());
            return (ctx, values) -> result.orElseThrow()
                    .requireText(
                            values.withReply(request.prepare(ctx, values, true).send()));
        }
        Optional<Expression> result =
                Expression.read(setting.isMap() ? setting.require("result", "$extras.id") : setting, names);
        return (ctx, values) -> result.orElseThrow().requireText(values);
    }
}
