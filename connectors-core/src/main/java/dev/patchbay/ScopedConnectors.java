package dev.patchbay;

import static dev.patchbay.error.ErrorCode.CONNECTOR_ARGUMENT_INVALID;
import static dev.patchbay.error.ErrorCode.CONNECTOR_SCOPE_INVALID;

import dev.patchbay.action.CallOptions;
import dev.patchbay.action.Option;
import dev.patchbay.action.OptionQuery;
import dev.patchbay.action.Result;
import dev.patchbay.connection.Connection;
import dev.patchbay.connection.ConnectionFilter;
import dev.patchbay.connection.ConnectionKey;
import dev.patchbay.connection.Credential;
import dev.patchbay.connection.Page;
import dev.patchbay.connection.Revocation;
import dev.patchbay.connection.Tenant;
import dev.patchbay.crypto.Secret;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.event.ConnectorEvent;
import dev.patchbay.event.Listening;
import dev.patchbay.http.ApiClient;
import dev.patchbay.http.WebResponse;
import dev.patchbay.internal.Text;
import dev.patchbay.internal.authorization.Authorizations;
import dev.patchbay.internal.call.Actions;
import dev.patchbay.internal.call.ConnectionUses;
import dev.patchbay.internal.connection.ConfigInput;
import dev.patchbay.internal.connection.Listing;
import dev.patchbay.internal.connection.Removal;
import dev.patchbay.internal.connection.SignIns;
import dev.patchbay.internal.connection.Updates;
import dev.patchbay.internal.definition.ConnectionRef;
import dev.patchbay.internal.definition.ConnectorRegistry;
import dev.patchbay.internal.route.WebhookUrls;
import dev.patchbay.internal.signal.Signals;
import dev.patchbay.internal.token.TokenAccess;
import dev.patchbay.oauth.OAuthTokens;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * One tenant's connections. Nothing here can reach another tenant's. Immutable and thread-safe.
 *
 * <p>Every method blocks, and fails with a {@link ConnectorException}; {@link Result#of} turns that into a value. Each
 * method that takes a {@link Connector} has a twin that takes its key, and JSON in place of records.
 */
public final class ScopedConnectors {
    private static final Pattern EVENT_TYPE = Pattern.compile("[A-Za-z0-9][\\w.:-]{0,99}");

    /** What the methods below hand their work to. */
    record Parts(
            ConnectorRegistry registry,
            SignIns signIns,
            Authorizations authorizations,
            Updates updates,
            Removal removal,
            Listing listing,
            TokenAccess tokens,
            Actions actions,
            ConnectionUses uses,
            WebhookUrls webhookUrls,
            Signals signals) {}

    private final Parts parts;
    private final Tenant tenant;
    private final String account;
    private final @Nullable String authMethod;

    ScopedConnectors(Parts parts, Tenant tenant, String account, @Nullable String authMethod) {
        this.parts = parts;
        this.tenant = tenant;
        this.account = account;
        this.authMethod = authMethod;
    }

    public Tenant tenant() {
        return tenant;
    }

    /** The same tenant's connections under another account name. Lists, counts and listeners cover all accounts. */
    public ScopedConnectors account(String name) {
        if (name.isEmpty()) {
            throw new ConnectorException(
                    CONNECTOR_SCOPE_INVALID, "The account name is empty. Name it, or use the default account.");
        }
        return new ScopedConnectors(parts, tenant, name, authMethod);
    }

    /**
     * Chooses the way to sign in for {@code connect}, {@code authorize} and {@code importTokens}. By default it is the
     * first that fits, though {@code connect} prefers one whose {@link Auth#fields} are filled in.
     */
    public ScopedConnectors signInWith(String method) {
        return new ScopedConnectors(parts, tenant, account, method);
    }

    /**
     * Checks the config, runs the connector's validate hook, and stores the connection.
     *
     * @throws ConnectorException {@code CONNECTOR_ALREADY_CONNECTED} if there is one, also where two callers race
     */
    public <C> Connection<C> connect(Connector<C> connector, C config) {
        return parts.signIns().connect(target(connector), authMethod, ConfigInput.whole(config));
    }

    public Connection<?> connect(String connector, JsonNode config) {
        return parts.signIns().connect(target(connector), authMethod, ConfigInput.patch(config));
    }

    /**
     * Starts OAuth. Send the response to the user's browser with all of its headers; within ten minutes the callback stores
     * the connection and redirects to {@code returnTo}. On a failure, it adds {@code patchbay_error} with the code and
     * {@code patchbay_connector} to that address, and changes nothing. An existing connection keeps its state and webhook URL,
     * and takes the config as {@code update} would.
     *
     * @param returnTo a path of the application's, or a URL on an origin that the manager allows
     */
    public <C> WebResponse authorize(Connector<C> connector, C config, String returnTo) {
        return parts.authorizations().start(target(connector), authMethod, ConfigInput.whole(config), returnTo);
    }

    public WebResponse authorize(String connector, JsonNode config, String returnTo) {
        return parts.authorizations().start(target(connector), authMethod, ConfigInput.patch(config), returnTo);
    }

    /** As {@code authorize}, with the config that is stored. */
    public WebResponse reauthorize(Connector<?> connector, String returnTo) {
        return reauthorize(connector.key(), returnTo);
    }

    public WebResponse reauthorize(String connector, String returnTo) {
        return parts.authorizations().start(target(connector), authMethod, null, returnTo);
    }

    /**
     * Creates a connection from tokens that were got elsewhere, without asking the provider or running the validate hook.
     * Whatever held them must stop refreshing them.
     */
    public <C> Connection<C> importTokens(Connector<C> connector, C config, OAuthTokens tokens) {
        return parts.signIns().importTokens(target(connector), authMethod, ConfigInput.whole(config), tokens);
    }

    public Connection<?> importTokens(String connector, JsonNode config, OAuthTokens tokens) {
        return parts.signIns().importTokens(target(connector), authMethod, ConfigInput.patch(config), tokens);
    }

    /** The stored tokens with the refresh token, for moving them elsewhere. Switch the connection off first. */
    public OAuthTokens exportTokens(Connector<?> connector) {
        return exportTokens(connector.key());
    }

    public OAuthTokens exportTokens(String connector) {
        return parts.tokens().exportTokens(target(connector));
    }

    /**
     * Replaces the config. A secret that is null or masked keeps its value, unless the change would send it to another
     * host. Tokens, state and the webhook URL stay.
     */
    public <C> Connection<C> update(Connector<C> connector, C config) {
        return parts.updates().update(target(connector), ConfigInput.whole(config));
    }

    /** Changes the fields that {@code changes} names, as a JSON merge patch: null clears a field, and a masked secret stays. */
    public Connection<?> update(String connector, JsonNode changes) {
        return parts.updates().update(target(connector), ConfigInput.patch(changes));
    }

    /** While a connection is off, its calls and webhooks are refused, and its credentials kept. */
    public <C> Connection<C> toggle(Connector<C> connector, boolean enabled) {
        return parts.updates().toggle(target(connector), enabled);
    }

    public Connection<?> toggle(String connector, boolean enabled) {
        return parts.updates().toggle(target(connector), enabled);
    }

    /** Tries to revoke the grant, and deletes the connection and its state whatever the provider says. */
    public Revocation disconnect(Connector<?> connector) {
        return disconnect(connector.key());
    }

    public Revocation disconnect(String connector) {
        return parts.removal().disconnect(key(connector));
    }

    /** Disconnects every account of every connector, deletes all else that the tenant has stored, and returns how many there were. */
    public long deleteAll() {
        return parts.removal().deleteAll(tenant);
    }

    /** Reads the database, and decrypts nothing. */
    public <C> Optional<Connection<C>> get(Connector<C> connector) {
        return parts.listing().get(target(connector));
    }

    public Optional<Connection<?>> get(String connector) {
        return parts.listing().get(key(connector));
    }

    /** Oldest first. */
    public List<Connection<?>> list() {
        return list(ConnectionFilter.all());
    }

    public List<Connection<?>> list(ConnectionFilter filter) {
        return parts.listing().all(tenant, filter);
    }

    public Page<Connection<?>> list(ConnectionFilter filter, @Nullable String cursor, int limit) {
        return parts.listing().page(tenant, filter, cursor, limit);
    }

    public long count() {
        return count(ConnectionFilter.all());
    }

    public long count(ConnectionFilter filter) {
        return parts.listing().count(tenant, filter);
    }

    /** Validates the input, runs the action with a fresh credential, and validates its output. Null stands for {@code Void}. */
    public <C, I, O> O call(Connector<C> connector, Action<C, I, O> action, @Nullable I input) {
        return call(connector, action, input, CallOptions.none());
    }

    public <C, I, O> O call(Connector<C> connector, Action<C, I, O> action, @Nullable I input, CallOptions options) {
        ConnectionRef<C> target = target(connector);
        return parts.actions().call(target.spec(), target.key(), action.spec, input, options);
    }

    /** Secrets in the output are masked. */
    public JsonNode call(String connector, String action, @Nullable JsonNode input) {
        return call(connector, action, input, CallOptions.none());
    }

    public JsonNode call(String connector, String action, @Nullable JsonNode input, CallOptions options) {
        ConnectionRef<?> target = target(connector);
        return parts.actions().call(target.spec(), target.key(), action, input, options);
    }

    public <C, I, O> Result<O> tryCall(Connector<C> connector, Action<C, I, O> action, @Nullable I input) {
        return Result.of(() -> call(connector, action, input));
    }

    public Result<JsonNode> tryCall(String connector, String action, @Nullable JsonNode input) {
        return Result.of(() -> call(connector, action, input));
    }

    /** A page from one of the connector's sources of options. */
    public Page<Option> options(Connector<?> connector, String source, OptionQuery query) {
        return options(connector.key(), source, query);
    }

    public Page<Option> options(String connector, String source, OptionQuery query) {
        return parts.uses().options(target(connector), source, query);
    }

    /** Gets a fresh credential and runs the connector's validate hook with it. Throws if either fails. */
    public void test(Connector<?> connector) {
        test(connector.key());
    }

    public void test(String connector) {
        parts.updates().test(target(connector));
    }

    /** A token for a vendor's own SDK, refreshed if it is about to expire. Ask again for each use. */
    public Secret accessToken(Connector<?> connector) {
        return accessToken(connector.key());
    }

    public Secret accessToken(String connector) {
        return parts.tokens().fresh(target(connector)).accessToken();
    }

    /** The same with its expiry, scopes and extras. */
    public Credential credential(Connector<?> connector) {
        return credential(connector.key());
    }

    public Credential credential(String connector) {
        return parts.tokens().fresh(target(connector)).credential();
    }

    /** For when a vendor's SDK had {@code rejected} refused: refreshes, unless another token is stored already. */
    public Secret refresh(Connector<?> connector, Secret rejected) {
        return refresh(connector.key(), rejected);
    }

    public Secret refresh(String connector, Secret rejected) {
        return parts.tokens().refresh(target(connector), rejected);
    }

    /** Makes authenticated requests without an action. */
    public ApiClient http(Connector<?> connector) {
        return http(connector.key());
    }

    public ApiClient http(String connector) {
        return parts.uses().http(target(connector));
    }

    /** The URL to enter at the provider. It stays the same until it is rotated. */
    public Secret webhookUrl(Connector<?> connector) {
        return webhookUrl(connector.key());
    }

    public Secret webhookUrl(String connector) {
        return parts.webhookUrls().of(target(connector));
    }

    /** Makes a new URL. The old one stops working at once, on every node. */
    public Secret rotateWebhookUrl(Connector<?> connector) {
        return rotateWebhookUrl(connector.key());
    }

    public Secret rotateWebhookUrl(String connector) {
        return parts.webhookUrls().rotate(target(connector));
    }

    /** Sends a {@link ConnectorEvent.Custom} to this node's listeners. The type is a name such as {@code sync.finished}. */
    public void emit(Connector<?> connector, String type, Map<String, String> attributes) {
        emit(connector.key(), type, attributes);
    }

    public void emit(String connector, String type, Map<String, String> attributes) {
        ConnectionKey key = target(connector).key();
        if (!EVENT_TYPE.matcher(type).matches()) {
            throw new ConnectorException(
                    CONNECTOR_ARGUMENT_INVALID,
                    "The event type " + Text.quote(type)
                            + " is not usable. Use up to 100 letters, digits, '_', '.', ':' or '-'.");
        }
        parts.signals().emit(new ConnectorEvent.Custom(key, parts.signals().now(), type, attributes));
    }

    /** Hears this tenant's events on this node, until the result is closed. */
    public Listening listen(Consumer<? super ConnectorEvent> listener) {
        return parts.signals().listen(tenant, listener);
    }

    public <E extends ConnectorEvent> Listening listen(Class<E> kind, Consumer<? super E> listener) {
        return listen(Signals.only(kind, listener));
    }

    private <C> ConnectionRef<C> target(Connector<C> connector) {
        return new ConnectionRef<>(parts.registry().current(connector.spec), key(connector.key()));
    }

    private ConnectionRef<?> target(String connector) {
        return new ConnectionRef<>(parts.registry().get(connector), key(connector));
    }

    private ConnectionKey key(String connector) {
        return new ConnectionKey(tenant, connector, account);
    }

    @Override
    public String toString() {
        return "ScopedConnectors[" + tenant.scope() + "]";
    }
}
