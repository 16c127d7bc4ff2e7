package dev.patchbay.internal.call;

import static dev.patchbay.error.ErrorCode.CONNECTOR_ACTION_FAILED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_ARGUMENT_INVALID;

import dev.patchbay.action.CallOptions;
import dev.patchbay.action.Option;
import dev.patchbay.action.OptionQuery;
import dev.patchbay.connection.Handler;
import dev.patchbay.connection.Page;
import dev.patchbay.http.ApiClient;
import dev.patchbay.internal.Text;
import dev.patchbay.internal.cache.ConnectionCache;
import dev.patchbay.internal.cache.OpenConnection;
import dev.patchbay.internal.definition.ConnectionRef;
import dev.patchbay.internal.signal.Signals;
import dev.patchbay.internal.token.Tokens;
import java.util.Objects;

/** Uses a stored connection other than through an action. */
public record ConnectionUses(ConnectionCache cache, Tokens tokens, ConnectorCode code, Signals signals) {
    private static final int MAX_OPTION_TEXT = 2000;

    /** A client that the application may keep: it stops working while the connection is disabled. */
    public <C> ApiClient http(ConnectionRef<C> target) {
        CallContext<C> context = code.open(find(target, true), CallOptions.none());
        return context.http(deadline -> {
            find(target, true);
            return context.fresh(deadline);
        });
    }

    public <C> Page<Option> options(ConnectionRef<C> target, String source, OptionQuery query) {
        return signals.operation("connector.options", target.key(), span -> {
            Handler<C, OptionQuery, Page<Option>> list = target.spec().optionSource(source);
            String cursor = Objects.requireNonNullElse(query.cursor(), "");
            Text.storable(query.search(), "The search text", MAX_OPTION_TEXT, CONNECTOR_ARGUMENT_INVALID);
            Text.storable(cursor, "The cursor", MAX_OPTION_TEXT, CONNECTOR_ARGUMENT_INVALID);
            return code.run(
                    tokens.fresh(find(target, true)),
                    CONNECTOR_ACTION_FAILED,
                    "Listing the options " + source + " of " + target.spec().key(),
                    ctx -> Objects.requireNonNull(list.handle(ctx, query), "It returned null"));
        });
    }

    /** A context for an extension, whose work counts as background work. */
    public <C> CallContext<C> open(ConnectionRef<C> target, boolean onlyIfEnabled) {
        return code.open(find(target, onlyIfEnabled), CallOptions.none().background());
    }

    private <C> OpenConnection<C> find(ConnectionRef<C> target, boolean onlyIfEnabled) {
        signals.requireOpen();
        OpenConnection<C> connection = cache.get(target.spec(), target.key());
        return onlyIfEnabled ? connection.requireEnabled() : connection;
    }
}
