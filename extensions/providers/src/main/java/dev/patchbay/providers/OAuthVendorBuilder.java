package dev.patchbay.providers;

import dev.patchbay.OAuth2;
import dev.patchbay.crypto.Secret;
import java.util.function.Consumer;

/**
 * A {@link VendorBuilder} for a vendor that users can sign in to with OAuth.
 *
 * @param <C> the connector's config
 * @param <B> the vendor's builder
 */
public abstract class OAuthVendorBuilder<C, B extends OAuthVendorBuilder<C, B>> extends VendorBuilder<C, B> {
    private boolean hasClient;

    OAuthVendorBuilder(String key, Class<C> config, Preset preset) {
        super(key, config, preset);
    }

    /** Sets the application's client at the vendor. It turns OAuth on, as the first way to sign in. */
    public final B client(String id, Secret secret) {
        this.hasClient = true;
        preset = preset.client(id, secret);
        return self();
    }

    /** Asks for these scopes in place of the default, which is what the connector's own actions and triggers need. */
    public final B scopes(String... scopes) {
        preset = preset.scopes(scopes);
        return self();
    }

    /** See {@link Preset#oauth}. */
    public final B oauth(Consumer<OAuth2.Builder> change) {
        preset = preset.oauth(change);
        return self();
    }

    /** See {@link Preset#withoutRevocation}. */
    public final B withoutRevocation() {
        preset = preset.withoutRevocation();
        return self();
    }

    /**
     * See {@link Preset#withRevocation}.
     *
     * @throws dev.patchbay.error.ConnectorException {@code CONNECTOR_BUILD_INVALID} as there
     */
    public final B withRevocation() {
        preset = preset.withRevocation();
        return self();
    }

    @Override
    boolean offersOAuth() {
        return hasClient;
    }
}
