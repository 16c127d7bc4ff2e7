package dev.patchbay.internal.http;

import static dev.patchbay.error.ErrorCode.CONNECTOR_CONFIG_INVALID;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.internal.Require;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.time.Duration;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.apache.hc.client5.http.ssl.DefaultClientTlsStrategy;
import org.apache.hc.client5.http.ssl.TlsSocketStrategy;
import org.jspecify.annotations.Nullable;

/** Whom outgoing calls trust, and which certificate each presents. */
public final class Tls {
    private final @Nullable SSLContext context;
    private final @Nullable KeyStore trustStore;
    // Each certificate has its own context, so that no TLS session is resumed under another tenant's name.
    private final Cache<String, TlsSocketStrategy> byCertificate = Caffeine.newBuilder()
            .maximumSize(1000)
            .expireAfterAccess(Duration.ofMinutes(30))
            .executor(Runnable::run)
            .build();

    /** Where both are null, the JVM's own settings apply. */
    public Tls(@Nullable SSLContext context, @Nullable KeyStore trustStore) {
        this.context = context;
        this.trustStore = trustStore;
    }

    TlsSocketStrategy withoutCertificate() {
        if (context == null && trustStore == null) {
            return DefaultClientTlsStrategy.createSystemDefault();
        }
        return new DefaultClientTlsStrategy(context != null ? context : newContext(null));
    }

    TlsSocketStrategy with(ClientCertificate certificate) {
        if (context != null && trustStore == null) {
            // Falling back on the JVM's trust would silently undo the application's choice.
            throw Require.wrongDefinition(
                    "A connection has a client certificate, which cannot be added to the manager's sslContext. Give the manager's builder a trustStore too.");
        }
        return byCertificate.get(
                certificate.fingerprint(), unused -> new DefaultClientTlsStrategy(newContext(certificate)));
    }

    private SSLContext newContext(@Nullable ClientCertificate certificate) {
        try {
            TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
            trust.init(trustStore);
            SSLContext created = SSLContext.getInstance("TLS");
            created.init(certificate == null ? null : certificate.keyManagers(), trust.getTrustManagers(), null);
            return created;
        } catch (GeneralSecurityException | IOException e) {
            throw new ConnectorException(
                    CONNECTOR_CONFIG_INVALID,
                    "TLS could not be set up (" + e.getClass().getSimpleName()
                            + "). Check the client certificate and the trust store.");
        }
    }
}
