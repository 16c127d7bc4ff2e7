package dev.patchbay.providers;

import dev.patchbay.Api;
import dev.patchbay.Connector;
import dev.patchbay.OAuth2;
import dev.patchbay.connection.Lookup;
import dev.patchbay.crypto.Secret;
import dev.patchbay.definitions.ConnectorFile;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.error.ErrorCode;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * One provider's OAuth and API settings, from {@link Presets}. Give it a client, and pass it to
 * {@link Connector.Builder#with}: it adds the way to sign in, the API and the patterns of the URLs' parts.
 *
 * <p>Immutable: each method returns a changed copy. A wrong setting fails with {@code CONNECTOR_BUILD_INVALID} when
 * the preset is applied.
 */
public final class Preset implements Consumer<Connector.Builder<?>> {
    private static final String OAUTH = "oauth2";
    private static final String REVOCATION_URL = "auth.oauth2.revocationUrl";
    private static final String REVOKE_REQUEST = "auth.oauth2.revoke";

    private final ConnectorFile file;
    private final boolean revokes;

    private Preset(ConnectorFile file, boolean revokes) {
        this.file = file;
        this.revokes = revokes;
    }

    /** The file's own scopes are for its own actions, which a preset does not bring. */
    static Preset of(String key) {
        return new Preset(Providers.get(key).scopes(), true);
    }

    /** Sets the application's client at the provider. For a public client or the tenant's own, use {@link #oauth}. */
    public Preset client(String id, Secret secret) {
        return changed(file.client(id, secret));
    }

    /** Asks for these scopes in place of any given before. The scope that the provider needs for a refresh token is added. */
    public Preset scopes(String... scopes) {
        return changed(file.scopes(scopes));
    }

    /** Runs after the preset's own settings, and so overrides them. Rules for failures come after the preset's. */
    public Preset oauth(Consumer<OAuth2.Builder> change) {
        return changed(file.oauth(change));
    }

    /** Runs after the preset's own settings, and so overrides them. */
    public Preset api(Consumer<Api.Builder> change) {
        return changed(file.api(change));
    }

    /** Sets another base URL for {@code ctx.http()}. It may hold placeholders, such as the preset's extras. */
    public Preset apiBase(String url) {
        return set("api.url", url);
    }

    /** As {@link OAuth2.Builder#afterAuthorize}, in place of any look-up that the preset makes. */
    public Preset afterAuthorize(Lookup<Object, Map<String, ?>> hook) {
        return set("auth.oauth2.afterAuthorize", null).oauth(oauth -> oauth.afterAuthorize(hook));
    }

    /** Leaves the grant alone on disconnect, where revoking it would end the same user's other connections too. */
    public Preset withoutRevocation() {
        return new Preset(file, false);
    }

    /**
     * Revokes the grant on disconnect. Dropbox, HubSpot, Intercom, Notion, QuickBooks, Slack and Zoom do so only after
     * this, because it can end other connections to the same account.
     *
     * @throws ConnectorException {@code CONNECTOR_BUILD_INVALID} if the provider has no known way to revoke a grant
     */
    public Preset withRevocation() {
        JsonNode oauth = file.json().path("auth").path(OAUTH);
        if (!oauth.has("revocationUrl") && !oauth.has("revoke")) {
            throw wrong("No way to revoke a grant is known for " + file.key()
                    + ". Give one with oauth(...), or leave withRevocation out.");
        }
        return new Preset(file, true);
    }

    /**
     * Changes the start of the preset's URLs, for a sandbox or a self-hosted server. The prefix ends with a whole host
     * or path segment, and must fit at least one URL. Of several that fit, the longest counts.
     */
    public Preset replaceUrl(String prefix, String replacement) {
        return changed(file.replaceUrl(prefix, replacement));
    }

    /**
     * Moves every URL of the preset to one server: {@code https://host/path} becomes {@code baseUrl/host/path}. URLs in
     * the stand-in's replies must have that form too. A local host also needs the manager's {@code allowHosts}.
     */
    public Preset standIn(String baseUrl) {
        return changed(file.standIn(baseUrl));
    }

    /**
     * Adds the provider's settings to the connector.
     *
     * @throws ConnectorException {@code CONNECTOR_BUILD_INVALID} for a wrong setting, such as scopes where the provider
     *     takes none, or a URL to replace that it does not have
     */
    @Override
    public void accept(Connector.Builder<?> connector) {
        (revokes ? file : file.set(REVOCATION_URL, null).set(REVOKE_REQUEST, null))
                .preset(OAUTH)
                .accept(connector);
    }

    /** For a connector that signs in only with a key of its own config. */
    Consumer<Connector.Builder<?>> withoutOAuth() {
        return file.preset();
    }

    Preset set(String path, @Nullable Object value) {
        return changed(file.set(path, value));
    }

    private Preset changed(ConnectorFile next) {
        return new Preset(next, revokes);
    }

    static ConnectorException wrong(String message) {
        return new ConnectorException(ErrorCode.CONNECTOR_BUILD_INVALID, message);
    }
}
