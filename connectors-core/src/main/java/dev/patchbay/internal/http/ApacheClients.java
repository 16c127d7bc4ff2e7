package dev.patchbay.internal.http;

import dev.patchbay.internal.Workers;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.hc.client5.http.SystemDefaultDnsResolver;
import org.apache.hc.client5.http.config.ConnectionConfig;
import org.apache.hc.client5.http.impl.auth.SystemDefaultCredentialsProvider;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClientBuilder;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManagerBuilder;
import org.apache.hc.client5.http.impl.routing.DefaultRoutePlanner;
import org.apache.hc.client5.http.protocol.HttpClientContext;
import org.apache.hc.client5.http.ssl.TlsSocketStrategy;
import org.apache.hc.core5.http.ClassicHttpRequest;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.HttpException;
import org.apache.hc.core5.http.HttpHost;
import org.apache.hc.core5.http.impl.io.HttpRequestExecutor;
import org.apache.hc.core5.http.io.HttpClientConnection;
import org.apache.hc.core5.http.io.HttpResponseInformationCallback;
import org.apache.hc.core5.http.io.SocketConfig;
import org.apache.hc.core5.http.protocol.HttpContext;
import org.apache.hc.core5.io.CloseMode;
import org.apache.hc.core5.util.TimeValue;
import org.apache.hc.core5.util.Timeout;
import org.jspecify.annotations.Nullable;

/** Sets up Apache HttpClient, on first use, with everything that it would do by itself switched off. */
final class ApacheClients implements AutoCloseable {
    // High enough that callers never queue behind a slow provider; the host's threads are the real bound.
    private static final int MAX_CONNECTIONS = 4096;
    private static final int MAX_CONNECTIONS_PER_HOST = 1024;

    private record Kind(
            boolean proxied, @Nullable InetSocketAddress socks, boolean freshConnections, boolean certified) {}

    private final HostGuard guard;
    private final Tls tls;
    private final Workers workers;
    private final IdleSockets idleSockets;
    private final Map<Kind, CloseableHttpClient> clients = new ConcurrentHashMap<>();

    /** What the client needs to know about one request, and must not see earlier: it logs request lines. */
    static final class RequestTarget {
        private final String pathAndQuery;
        private final @Nullable HttpHost proxy;
        private volatile boolean started;

        RequestTarget(URI uri, @Nullable HttpHost proxy) {
            URI ascii = URI.create(uri.toASCIIString());
            this.pathAndQuery = (ascii.getRawPath().isEmpty() ? "/" : ascii.getRawPath())
                    + (ascii.getRawQuery() == null ? "" : "?" + ascii.getRawQuery());
            this.proxy = proxy;
        }

        HttpClientContext newContext() {
            HttpClientContext context = HttpClientContext.create();
            context.setAttribute(RequestTarget.class.getName(), this);
            return context;
        }

        static RequestTarget of(HttpContext context) {
            return (RequestTarget) context.getAttribute(RequestTarget.class.getName());
        }

        boolean started() {
            return started;
        }
    }

    ApacheClients(HostGuard guard, Tls tls, Workers workers, Duration idleLifetime) {
        this.workers = workers;
        this.idleSockets = new IdleSockets(workers, idleLifetime);
        this.guard = guard;
        this.tls = tls;
    }

    IdleSockets idleSockets() {
        return idleSockets;
    }

    /** The client for a request. One with a certificate gets only sockets that were opened with that same certificate. */
    CloseableHttpClient get(
            ProxyChoice proxy,
            boolean freshConnections,
            @Nullable ClientCertificate certificate,
            HttpClientContext context) {
        if (certificate != null) {
            context.setAttribute(TlsSocketStrategy.class.getName(), tls.with(certificate));
            context.setUserToken(certificate.fingerprint());
        }
        return clients.computeIfAbsent(
                new Kind(proxy.http() != null, proxy.socks(), freshConnections, certificate != null), this::create);
    }

    private TlsSocketStrategy strategy(Kind kind) {
        return kind.certified()
                ? (socket, host, port, attachment, context) -> ((TlsSocketStrategy)
                                context.getAttribute(TlsSocketStrategy.class.getName()))
                        .upgrade(socket, host, port, attachment, context)
                : tls.withoutCertificate();
    }

    private CloseableHttpClient create(Kind kind) {
        HttpClientBuilder client = HttpClientBuilder.create()
                .setConnectionManager(idleSockets.watched(PoolingHttpClientConnectionManagerBuilder.create()
                        .setConnectionFactory(socket -> QuietConnection.open(socket, workers))
                        .setDefaultSocketConfig(SocketConfig.custom()
                                .setSocksProxyAddress(kind.socks())
                                .build())
                        // Through a proxy, the only name resolved here is the proxy's own.
                        .setDnsResolver(kind.proxied() ? SystemDefaultDnsResolver.INSTANCE : guard)
                        .setTlsSocketStrategy(strategy(kind))

                        // A token request must never spend its deadline waiting for a socket. RefreshQueue bounds them.
                        .setMaxConnTotal(kind.freshConnections() ? Integer.MAX_VALUE : MAX_CONNECTIONS)
                        .setMaxConnPerRoute(kind.freshConnections() ? Integer.MAX_VALUE : MAX_CONNECTIONS_PER_HOST)
                        .setDefaultConnectionConfig(ConnectionConfig.custom()
                                .setConnectTimeout(Timeout.ofSeconds(10))
                                .setValidateAfterInactivity(TimeValue.ofMilliseconds(500))
                                .setTimeToLive(TimeValue.ofMinutes(5))
                                .build())
                        .build()))
                .setRoutePlanner(new ProxyRoutePlanner())
                .setRequestExecutor(new TargetHidingExecutor())
                .setUserAgent("Patchbay")
                .disableContentCompression()
                .disableAutomaticRetries()
                .disableRedirectHandling()
                .disableCookieManagement()
                .disableAuthCaching()
                .disableConnectionState();
        if (kind.proxied()) {
            SystemDefaultCredentialsProvider system = new SystemDefaultCredentialsProvider();
            client.setDefaultCredentialsProvider((scope, context) -> {
                HttpHost proxy = RequestTarget.of(context).proxy;
                boolean asksProxy = proxy != null
                        && proxy.getHostName().equalsIgnoreCase(scope.getHost())
                        && proxy.getPort() == scope.getPort();
                return asksProxy ? system.getCredentials(scope, context) : null;
            });
        }
        if (kind.freshConnections()) {
            client.setConnectionReuseStrategy((request, response, context) -> false);
        }
        return client.build();
    }

    @Override
    public void close() {
        clients.values().forEach(client -> client.close(CloseMode.IMMEDIATE));
    }

    private static final class ProxyRoutePlanner extends DefaultRoutePlanner {
        ProxyRoutePlanner() {
            super(null);
        }

        @Override
        protected @Nullable HttpHost determineProxy(HttpHost target, HttpContext context) {
            return RequestTarget.of(context).proxy;
        }
    }

    /** Puts in the path and query, which may hold a secret, only while the request is written. */
    private static final class TargetHidingExecutor extends HttpRequestExecutor {
        @Override
        public ClassicHttpResponse execute(
                ClassicHttpRequest request,
                HttpClientConnection connection,
                HttpResponseInformationCallback callback,
                HttpContext context)
                throws IOException, HttpException {
            String shown = request.getPath();
            if (!request.getMethod().equals("CONNECT")) {
                RequestTarget requestTarget = RequestTarget.of(context);
                requestTarget.started = true;
                request.setPath(shown.substring(0, shown.length() - 1) + requestTarget.pathAndQuery);
            }
            try {
                return super.execute(request, connection, callback, context);
            } finally {
                request.setPath(shown);
            }
        }
    }
}
