package dev.patchbay.internal.http;

import dev.patchbay.http.ApiResponse;
import dev.patchbay.internal.Waiting.Deadline;
import dev.patchbay.internal.Workers;
import dev.patchbay.internal.json.JsonTokens;
import dev.patchbay.internal.masking.Redactor;
import java.io.IOException;
import java.io.OutputStream;
import java.net.ProxySelector;
import java.net.URI;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.concurrent.Future;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.hc.client5.http.classic.methods.HttpUriRequestBase;
import org.apache.hc.client5.http.config.RequestConfig;
import org.apache.hc.client5.http.protocol.HttpClientContext;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.HttpEntity;
import org.apache.hc.core5.util.Timeout;
import org.jspecify.annotations.Nullable;

/** Sends one request once: no retry, no redirect, no cookie, within a deadline and a size limit. */
public final class Transport implements AutoCloseable {
    private static final Duration WATCH_INTERVAL = Duration.ofMillis(50);
    private static final Duration IDLE_LIFETIME = Duration.ofSeconds(30);

    private final HostGuard guard;
    private final @Nullable ProxySelector proxies;
    private final @Nullable Long maxJsonTokens;
    private final Workers workers;
    private final ApacheClients clients;
    private final @Nullable RequestTrace trace;

    /**
     * How to send.
     *
     * @param tokenEndpoint for a request whose reply must not be lost: it gets a new connection, and ignores interrupts
     * @param target where a successful reply's body goes, if not into memory
     * @param secrets what a trace of the request must mask
     */
    public record Options(
            Deadline deadline,
            long maxBytes,
            long maxJsonTokens,
            boolean tokenEndpoint,
            @Nullable OutputStream target,
            Supplier<Redactor> secrets) {}

    /** Null stands for the JVM's own proxy settings. */
    public Transport(
            HostGuard guard,
            @Nullable ProxySelector proxies,
            Tls tls,
            @Nullable Long maxJsonTokens,
            Workers workers,
            @Nullable Consumer<String> trace) {
        this.trace = trace == null ? null : new RequestTrace(trace);
        this.maxJsonTokens = maxJsonTokens;
        this.guard = guard;
        this.proxies = proxies;
        this.workers = workers;
        this.clients = new ApacheClients(guard, tls, workers, IDLE_LIFETIME);
    }

    /** Unless the application has set a limit, one that has allowed larger replies gets more tokens with them. */
    long maxJsonTokens(long maxReplyBytes) {
        return maxJsonTokens != null
                ? maxJsonTokens
                : JsonTokens.defaultLimit(maxReplyBytes, ApiRules.DEFAULT.maxReplyBytes());
    }

    public ApiResponse send(WireRequest wire, Options options) throws NoReplyException {
        if (trace == null) {
            return exchange(wire, options);
        }
        trace.request(wire, options.secrets().get(), options.tokenEndpoint());
        ApiResponse reply = exchange(wire, options);
        trace.reply(reply);
        return reply;
    }

    private ApiResponse exchange(WireRequest wire, Options options) throws NoReplyException {
        URI uri = wire.uri();
        guard.checkScheme(uri);
        ProxyChoice proxy = proxyFor(uri);
        Thread sender = Thread.currentThread();
        BooleanSupplier interrupted = () -> !options.tokenEndpoint() && sender.isInterrupted();
        if (options.deadline().passed() || interrupted.getAsBoolean()) {
            throw new NoReplyException(
                    interrupted.getAsBoolean() ? "the thread was interrupted" : "the deadline passed", false, false);
        }
        HttpUriRequestBase request = new HttpUriRequestBase(wire.method(), uri.resolve("/"));
        request.setHeader("Accept-Encoding", "gzip, deflate");
        wire.headers().forEach(request::setHeader);
        ApacheClients.RequestTarget requestTarget = new ApacheClients.RequestTarget(uri, proxy.http());
        HttpClientContext context = requestTarget.newContext();
        context.setRequestConfig(timeouts(options.deadline()));
        // A socket ignores interrupts on a platform thread, so the timer looks for one.
        Future<?> alarm = workers.every(WATCH_INTERVAL, () -> {
            if (options.deadline().passed() || interrupted.getAsBoolean()) {
                request.cancel();
            }
        });
        ReplyReader reader = new ReplyReader(options, request::cancel);
        Body body = wire.content();
        try (HttpEntity entity = body == null ? null : body.entity(request::cancel, request::isCancelled)) {
            request.setEntity(entity);
            try (ClassicHttpResponse response = clients.get(
                            proxy, options.tokenEndpoint(), wire.clientCertificate(), context)
                    .executeOpen(null, request, context)) {
                if (proxy.http() != null && (!requestTarget.started() || response.getCode() == 407)) {
                    request.cancel();
                    throw NoReplyException.refusedBy(proxy.name().orElseThrow(), response.getCode());
                }
                return reader.read(response);
            }
        } catch (IOException | IllegalStateException e) {
            boolean sent = requestTarget.started();
            String fault = interrupted.getAsBoolean()
                    ? "the thread was interrupted"
                    : options.deadline().passed()
                            ? "the deadline passed"
                            : e.getClass().getSimpleName();
            String way = sent
                    ? ""
                    : proxy.name().map(name -> ", on the way through " + name).orElse("");
            throw NoReplyException.ofCertificate(e)
                    .filter(unused -> !sent)
                    .orElseGet(() -> new NoReplyException(fault + way, sent, reader.delivered()));
        } finally {
            alarm.cancel(false);
            clients.idleSockets().sweepLater();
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

    private ProxyChoice proxyFor(URI uri) {
        ProxyChoice proxy = ProxyChoice.of(proxies, uri);
        try {
            if (proxy.http() != null) {
                guard.resolve(uri.getHost());
            }
        } catch (UnknownHostException onlyTheProxyResolvesNames) {
            // The proxy's own rules then decide.
        }
        return proxy;
    }

    @Override
    public void close() {
        clients.close();
    }
}
