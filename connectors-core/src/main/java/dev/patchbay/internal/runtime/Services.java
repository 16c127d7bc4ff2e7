package dev.patchbay.internal.runtime;

import dev.patchbay.connection.ConnectionKey;
import dev.patchbay.connection.State;
import dev.patchbay.internal.Workers;
import dev.patchbay.internal.http.HostGuard;
import dev.patchbay.internal.http.Transport;
import dev.patchbay.internal.oauth.Discovery;
import dev.patchbay.internal.oauth.Provider;
import dev.patchbay.internal.signal.Signals;
import dev.patchbay.internal.store.RowCipher;
import dev.patchbay.internal.store.Rows;
import dev.patchbay.internal.store.SealedState;
import dev.patchbay.internal.store.Storage;
import dev.patchbay.internal.store.ValueNamespace;
import dev.patchbay.spi.Observation;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The parts that one manager's operations share. */
public final class Services {
    private static final int MAX_STORED_VALUE_BYTES = 64 * 1024 * 1024;

    public final Settings settings;
    public final Registry registry;
    public final Signals signals;
    public final Storage storage;
    public final RowCipher cipher;
    public final Rows rows;
    public final ConnectionCache cache;
    public final Credentials credentials;
    public final Routes routes;
    final Workers workers = new Workers();
    final Transport transport;
    final Provider.Tools oauthTools;
    private final AtomicBoolean closed = new AtomicBoolean();

    public Services(Settings settings) {
        this.settings = settings;
        Registry connectors = new Registry(settings.secretFields());
        this.registry = connectors;
        this.signals = new Signals(
                settings.observer(),
                settings.keyring(),
                settings.clock(),
                key -> connectors.find(key).isPresent());
        this.storage = new Storage(settings.adapter(), signals);
        this.cipher = new RowCipher(settings.keyring());
        this.routes = new Routes(settings.baseUrl(), settings.returnOrigins());
        this.transport =
                new Transport(new HostGuard(settings.allowedHosts()), settings.proxies(), settings.tls(), workers);
        this.oauthTools = new Provider.Tools(
                transport, new Discovery(settings.clock()), settings.clock(), settings.tokenTimeout());
        ConnectionCache opened = new ConnectionCache(this, settings);
        this.cache = opened;
        this.rows = new Rows(storage, opened::invalidate);
        this.credentials = new Credentials(this);
    }

    /** State for Patchbay's own records and those of extensions, which may hold a whole webhook body. */
    public State state(ValueNamespace namespace) {
        return new SealedState(storage, settings.keyring(), namespace, MAX_STORED_VALUE_BYTES);
    }

    /** Runs one of the public operations. */
    public <T> T operation(String name, @Nullable ConnectionKey key, Function<Observation, T> work) {
        checkOpen();
        return signals.operation(name, key, work);
    }

    /** Drops what was opened under a connector's old definition. */
    public void forget(String connector) {
        cache.forget(connector);
        credentials.forget(connector);
    }

    public void checkOpen() {
        if (closed.get()) {
            throw Workers.closed();
        }
    }

    /** Waits for refreshes under way first, since they hold tokens that exist nowhere else. */
    public void close() {
        if (closed.compareAndSet(false, true)) {
            workers.close(settings.leaseLength());
            cache.clear();
            credentials.close();
            transport.close();
            settings.adapter().close();
        }
    }
}
