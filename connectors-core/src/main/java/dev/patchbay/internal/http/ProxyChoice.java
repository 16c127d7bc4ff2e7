package dev.patchbay.internal.http;

import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import org.apache.hc.core5.http.HttpHost;
import org.jspecify.annotations.Nullable;

/** The proxy that the selector names for one request. Both parts are null for a direct connection. */
record ProxyChoice(@Nullable HttpHost http, @Nullable InetSocketAddress socks) {
    /** A null selector stands for the JVM's own. */
    static ProxyChoice of(@Nullable ProxySelector given, URI uri) {
        ProxySelector selector = given != null ? given : ProxySelector.getDefault();
        List<Proxy> choices = selector == null ? List.of() : selector.select(uri.resolve("/"));
        if (choices.isEmpty() || !(choices.get(0).address() instanceof InetSocketAddress address)) {
            return new ProxyChoice(null, null);
        }
        return choices.get(0).type() == Proxy.Type.SOCKS
                ? new ProxyChoice(null, address)
                : new ProxyChoice(new HttpHost(address.getHostString(), address.getPort()), null);
    }

    /** Words such as "the proxy gate:3128" for a message, if there is one. */
    Optional<String> name() {
        if (socks != null) {
            return Optional.of("the SOCKS proxy " + socks.getHostString() + ":" + socks.getPort());
        }
        return Optional.ofNullable(http).map(proxy -> "the proxy " + proxy.toHostString());
    }
}
