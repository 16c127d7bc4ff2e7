package dev.patchbay;

import dev.patchbay.action.Interceptor;
import dev.patchbay.connection.ConnectionKey;
import dev.patchbay.crypto.Keyring;
import dev.patchbay.internal.http.Tls;
import dev.patchbay.spi.Observer;
import dev.patchbay.spi.StorageAdapter;
import java.net.ProxySelector;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** See {@code ConnectorManager.Builder}. */
record ManagerSettings(
        StorageAdapter adapter,
        Keyring keyring,
        Clock clock,

        @Nullable String baseUrl,
        Set<String> returnOrigins,
        Set<String> allowedHosts,
        @Nullable ProxySelector proxies,
        Tls tls,
        Duration cacheStaleness,
        long cacheSize,
        Duration tokenTimeout,
        int maxConcurrentRefreshes,
        long webhookMemory,
        Duration webhookReadTimeout,
        @Nullable Long maxJsonTokens,
        Predicate<ConnectionKey> refuseAccountChange,
        List<Interceptor> interceptors,
        @Nullable Observer observer,
        @Nullable Consumer<String> requestTrace) {}
