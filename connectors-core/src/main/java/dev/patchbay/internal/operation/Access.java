package dev.patchbay.internal.operation;

import static dev.patchbay.error.ErrorCode.CONNECTOR_ACTION_FAILED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_ARGUMENT_INVALID;
import static dev.patchbay.error.ErrorCode.CONNECTOR_OAUTH_NOT_CONFIGURED;

import dev.patchbay.action.Option;
import dev.patchbay.action.OptionQuery;
import dev.patchbay.connection.Credential;
import dev.patchbay.connection.Handler;
import dev.patchbay.connection.Page;
import dev.patchbay.crypto.Secret;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.http.ApiClient;
import dev.patchbay.internal.Text;
import dev.patchbay.internal.runtime.CallContext;
import dev.patchbay.internal.runtime.ConnectionCaller;
import dev.patchbay.internal.runtime.OpenConnection;
import dev.patchbay.internal.runtime.Services;
import dev.patchbay.oauth.OAuthTokens;
import java.util.Objects;

/** Uses a stored connection other than through an action. */
public final class Access {
    private static final int MAX_OPTION_TEXT = 2000;

    private final Services services;

    Access(Services services) {
        this.services = services;
    }

    public Credential credential(Target<?> target) {
        OpenConnection<?> ready = services.signals.traced() ? null : services.cache.ready(target.spec(), target.key());
        if (ready != null) {
            services.checkOpen();
            return ready;
        }
        return services.operation("credential.get", target.key(), span -> services.credentials.fresh(enabled(target)));
    }

    public Secret refresh(Target<?> target, Secret rejected) {
        return services.operation("credential.refresh", target.key(), span -> {
            OpenConnection<?> connection =
                    services.cache.load(target.spec(), target.key()).requireEnabled();
            return (tokensOf(connection).accessToken().equals(rejected)
                            ? services.credentials.refreshNow(connection).connection()
                            : services.credentials.fresh(connection))
                    .accessToken();
        });
    }

    public OAuthTokens exportTokens(Target<?> target) {
        return services.operation(
                "credential.export", target.key(), span -> tokensOf(services.cache.load(target.spec(), target.key())));
    }

    private static OAuthTokens tokensOf(OpenConnection<?> connection) {
        if (connection.tokens == null) {
            throw new ConnectorException(
                    CONNECTOR_OAUTH_NOT_CONFIGURED,
                    "The " + connection.key() + " signs in by '" + connection.authMethod()
                            + "', so it has no OAuth tokens.");
        }
        return connection.tokens;
    }

    public ApiClient http(Target<?> target) {
        services.checkOpen();
        return ConnectionCaller.standalone(services, enabled(target));
    }

    public void test(Target<?> target) {
        services.operation("connector.test", target.key(), span -> {
            new Drafts(services).validate(services.credentials.fresh(services.cache.load(target.spec(), target.key())));
            return true;
        });
    }

    public <C> Page<Option> options(Target<C> target, String source, OptionQuery query) {
        return services.operation("connector.options", target.key(), span -> {
            Handler<C, OptionQuery, Page<Option>> list = target.spec().optionSource(source);
            Text.storable(query.search(), "The search text", MAX_OPTION_TEXT, CONNECTOR_ARGUMENT_INVALID);
            Text.storable(
                    Objects.requireNonNullElse(query.cursor(), ""),
                    "The cursor",
                    MAX_OPTION_TEXT,
                    CONNECTOR_ARGUMENT_INVALID);
            return new CallContext<>(services, services.credentials.fresh(enabled(target)))
                    .run(
                            CONNECTOR_ACTION_FAILED,
                            () -> "Listing the options " + source + " of "
                                    + target.spec().key(),
                            ctx -> Objects.requireNonNull(list.handle(ctx, query), "It returned null"));
        });
    }

    public <C> CallContext<C> context(Target<C> target, boolean onlyIfEnabled) {
        services.checkOpen();
        return new CallContext<>(
                services, onlyIfEnabled ? enabled(target) : services.cache.get(target.spec(), target.key()));
    }

    private <C> OpenConnection<C> enabled(Target<C> target) {
        return services.cache.get(target.spec(), target.key()).requireEnabled();
    }
}
