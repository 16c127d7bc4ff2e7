package dev.patchbay.internal.http;

import static dev.patchbay.error.ErrorCode.CONNECTOR_PAYLOAD_TOO_LARGE;

import dev.patchbay.error.ConnectorException;
import dev.patchbay.http.ApiResponse;
import dev.patchbay.internal.Waiting.Deadline;
import dev.patchbay.internal.Workers;
import dev.patchbay.internal.json.JsonTokens;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.URI;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.function.BooleanSupplier;
import javax.net.ssl.SSLContext;
import org.apache.hc.client5.http.classic.methods.HttpUriRequestBase;
import org.apache.hc.client5.http.config.RequestConfig;
import org.apache.hc.client5.http.protocol.HttpClientContext;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.Header;
import org.apache.hc.core5.http.HttpHost;
import org.apache.hc.core5.util.Timeout;
import org.jspecify.annotations.Nullable;

/** Sends one request once: no retry, no redirect, no cookie, within a deadline and a size limit. */
public final class Transport implements AutoCloseable {
    private static final Duration WATCH_INTERVAL = Duration.ofMillis(50);
    private static final int BUFFER_BYTES = 16 * 1024;
    private static final long MOST_IN_MEMORY = Integer.MAX_VALUE - 64;

    private final HostGuard guard;
    private final @Nullable ProxySelector proxies;
    private final @Nullable Long maxJsonTokens;
    private final Workers workers;
    private final ApacheClients clients;

    /**
     * How to send.
     *
     * @param tokenEndpoint for a request whose reply must not be lost: it gets a new connection, and ignores interrupts
     * @param target where a successful reply's body goes, if not into memory
     */
    public record Options(
            Deadline deadline,
            long maxBytes,
            long maxJsonTokens,
            boolean tokenEndpoint,
            @Nullable OutputStream target) {}

    /** Null stands for the JVM's own proxy settings and trust store. */
    public Transport(
            HostGuard guard,
            @Nullable ProxySelector proxies,
            @Nullable SSLContext tls,
            @Nullable Long maxJsonTokens,
            Workers workers) {
        this.maxJsonTokens = maxJsonTokens;
        this.guard = guard;
        this.proxies = proxies;
        this.workers = workers;
        this.clients = new ApacheClients(guard, tls);
    }

    /** Unless the application has set a limit, one that has allowed larger replies gets more tokens with them. */
    long maxJsonTokens(long maxReplyBytes) {
        return maxJsonTokens != null
                ? maxJsonTokens
                : JsonTokens.defaultLimit(maxReplyBytes, ApiRules.DEFAULT.maxReplyBytes());
    }

    public ApiResponse send(WireRequest wire, Options options) throws NoReplyException {
        URI uri = wire.uri();
        guard.checkScheme(uri);
        HttpHost proxy = proxyFor(uri);
        Thread sender = Thread.currentThread();
        BooleanSupplier interrupted = () -> !options.tokenEndpoint() && sender.isInterrupted();
        if (options.deadline().passed() || interrupted.getAsBoolean()) {
            throw new NoReplyException(
                    interrupted.getAsBoolean() ? "the thread was interrupted" : "the deadline passed", false, false);
        }
        HttpUriRequestBase request = new HttpUriRequestBase(wire.method(), uri.resolve("/"));
        wire.headers().forEach(request::setHeader);
        Body body = wire.content();
        if (body != null) {
            request.setEntity(body.entity(request::cancel));
        }
        ApacheClients.RequestTarget requestTarget = new ApacheClients.RequestTarget(uri, proxy);
        HttpClientContext context = requestTarget.newContext();
        context.setRequestConfig(timeouts(options.deadline()));
        // A socket ignores interrupts on a platform thread, so the timer looks for one.
        Future<?> alarm = workers.every(WATCH_INTERVAL, () -> {
            if (options.deadline().passed() || interrupted.getAsBoolean()) {
                request.cancel();
            }
        });
        ReplyReader reader = new ReplyReader(options);
        try (ClassicHttpResponse response =
                clients.get(proxy != null, options.tokenEndpoint()).executeOpen(null, request, context)) {
            try {
                return reader.read(response);
            } catch (IOException | RuntimeException e) {
                // Closing would otherwise read the rest, to keep the connection.
                request.cancel();
                throw e;
            }
        } catch (IOException | IllegalStateException e) {
            String fault = options.deadline().passed()
                    ? "the deadline passed"
                    : e.getClass().getSimpleName();
            throw new NoReplyException(
                    interrupted.getAsBoolean() ? "the thread was interrupted" : fault,
                    requestTarget.started(),
                    reader.delivered);
        } finally {
            alarm.cancel(false);
        }
    }

    private static RequestConfig timeouts(Deadline deadline) {
        // A backstop only, in case the alarm cannot ring.
        Timeout timeout = Timeout.ofMilliseconds(deadline.remaining().toMillis() + 1000);
        return RequestConfig.custom()
                .setConnectionRequestTimeout(timeout)
                .setResponseTimeout(timeout)
                .setProtocolUpgradeEnabled(false)
                .build();
    }

    private @Nullable HttpHost proxyFor(URI uri) {
        ProxySelector selector = proxies != null ? proxies : ProxySelector.getDefault();
        List<Proxy> choices = selector == null ? List.of() : selector.select(uri.resolve("/"));
        if (choices.isEmpty()
                || choices.get(0).type() != Proxy.Type.HTTP
                || !(choices.get(0).address() instanceof InetSocketAddress address)) {
            return null;
        }
        try {
            guard.resolve(uri.getHost());
        } catch (UnknownHostException onlyTheProxyResolvesNames) {
            // The proxy's own rules then decide.
        }
        return new HttpHost(address.getHostString(), address.getPort());
    }

    @Override
    public void close() {
        clients.close();
    }

    private static final class ReplyReader {
        private final Options options;
        private boolean delivered;

        ReplyReader(Options options) {
            this.options = options;
        }

        ApiResponse read(ClassicHttpResponse response) throws IOException {
            Map<String, List<String>> headers = new LinkedHashMap<>();
            for (Header header : response.getHeaders()) {
                headers.computeIfAbsent(header.getName(), name -> new ArrayList<>())
                        .add(header.getValue());
            }
            ByteArrayOutputStream memory = new ByteArrayOutputStream();
            OutputStream target = response.getCode() / 100 == 2 ? options.target() : null;
            long limit = target == null ? Math.min(options.maxBytes(), MOST_IN_MEMORY) : options.maxBytes();
            if (response.getEntity() != null) {
                InputStream in = response.getEntity().getContent();
                byte[] buffer = new byte[BUFFER_BYTES];
                long total = 0;
                for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                    total += count;
                    if (total > limit) {
                        throw new ConnectorException(
                                CONNECTOR_PAYLOAD_TOO_LARGE,
                                "The provider's reply is larger than " + limit
                                        + " bytes. Ask for less, or raise maxReplyBytes.");
                    }
                    delivered = target != null;
                    (target == null ? memory : target).write(buffer, 0, count);
                }
            }
            return ApiResponse.of(response.getCode(), headers, memory.toByteArray(), options.maxJsonTokens());
        }
    }
}
