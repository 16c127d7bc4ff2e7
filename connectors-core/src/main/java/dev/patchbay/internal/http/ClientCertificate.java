package dev.patchbay.internal.http;

import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.cert.Certificate;
import java.util.List;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;

/** What one connection proves itself with in mutual TLS. */
public final class ClientCertificate {
    private final PrivateKey key;
    private final List<Certificate> chain;
    private final String fingerprint;

    /** The {@code fingerprint} must cover the key too: whoever has the same one may use the same open sockets. */
    public ClientCertificate(PrivateKey key, List<Certificate> chain, String fingerprint) {
        this.key = key;
        this.chain = chain;
        this.fingerprint = fingerprint;
    }

    String fingerprint() {
        return fingerprint;
    }

    KeyManager[] keyManagers() throws GeneralSecurityException, IOException {
        KeyStore store = KeyStore.getInstance("PKCS12");
        store.load(null, null);
        // The store exists only in memory, so its password protects nothing.
        char[] password = "unused".toCharArray();
        store.setKeyEntry("client", key, password, chain.toArray(Certificate[]::new));
        KeyManagerFactory factory = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        factory.init(store, password);
        return factory.getKeyManagers();
    }
}
