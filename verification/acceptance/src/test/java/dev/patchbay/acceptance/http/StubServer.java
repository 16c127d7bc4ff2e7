package dev.patchbay.acceptance.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import dev.patchbay.http.WebRequest;
import dev.patchbay.http.WebResponse;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;

/** A loopback server that records requests and says exactly what a test scripts. Unscripted, it answers {@code {}}. */
public final class StubServer implements AutoCloseable {
    /** For replies that a {@link WebResponse} cannot describe. Sending nothing drops the connection. */
    public interface Script {
        void play(HttpExchange exchange) throws Exception;
    }

    private final HttpServer server;
    private final String url;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final List<WebRequest> requests = new CopyOnWriteArrayList<>();
    private final AtomicInteger brokenOff = new AtomicInteger();
    private final Queue<Script> next = new ConcurrentLinkedQueue<>();
    private final Map<String, WebResponse> byPath = new ConcurrentHashMap<>();

    public StubServer() {
        this(null);
    }

    /** Serves HTTPS unless {@code tls} is null. */
    public StubServer(SSLContext tls) {
        try {
            InetSocketAddress address = new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0);
            server = tls == null ? HttpServer.create(address, 0) : HttpsServer.create(address, 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        if (server instanceof HttpsServer secure) {
            secure.setHttpsConfigurator(new HttpsConfigurator(tls));
        }
        url = (tls == null ? "http" : "https") + "://127.0.0.1:" + port();
        server.createContext("/", this::serve);
        server.setExecutor(threads);
        server.start();
    }

    /** Single quotes in the body stand for double ones. */
    public static WebResponse json(int status, String body) {
        return WebResponse.of(
                status, "application/json", body.replace('\'', '"').getBytes(UTF_8));
    }

    public static WebResponse redirect(int status, String location) {
        return WebResponse.of(status).withHeader("Location", location);
    }

    /** The fields of a form body. */
    public static Map<String, String> form(WebRequest request) {
        return Stream.of(new String(request.body(), UTF_8).split("&"))
                .map(pair -> pair.split("=", 2))
                .collect(Collectors.toMap(
                        pair -> URLDecoder.decode(pair[0], UTF_8), pair -> URLDecoder.decode(pair[1], UTF_8)));
    }

    public String url() {
        return url;
    }

    public int port() {
        return server.getAddress().getPort();
    }

    /** Each answers one request, in order. */
    public StubServer next(WebResponse... replies) {
        Stream.of(replies).forEach(reply -> next.add(exchange -> send(exchange, reply)));
        return this;
    }

    public StubServer nextScript(Script script) {
        next.add(script);
        return this;
    }

    public StubServer dropNext() {
        return nextScript(exchange -> {});
    }

    /** Says nothing until the server is closed. */
    public StubServer hangNext() {
        return nextScript(exchange -> new CountDownLatch(1).await());
    }

    /** Answers every request for that path, ahead of the queue. */
    public StubServer on(String path, WebResponse reply) {
        byPath.put(path, reply);
        return this;
    }

    /** Answers every request for that path without reading its body. */
    public StubServer refuseEarly(String path, int status) {
        server.createContext(path, exchange -> {
            try (exchange) {
                send(exchange, WebResponse.text(status, "No"));
            }
        });
        return this;
    }

    /** Those that arrived whole. Their URL is the target exactly as it was sent. */
    public List<WebRequest> requests() {
        return List.copyOf(requests);
    }

    public List<String> targets() {
        return requests.stream().map(WebRequest::url).toList();
    }

    public WebRequest last() {
        return requests.get(requests.size() - 1);
    }

    /** How many requests ended before their body did. */
    public int brokenOff() {
        return brokenOff.get();
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }

    private void serve(HttpExchange exchange) throws IOException {
        try (exchange) {
            record(exchange);
            WebResponse fixed = byPath.get(exchange.getRequestURI().getRawPath());
            Script script = fixed == null ? next.poll() : null;
            if (script == null) {
                send(exchange, fixed == null ? json(200, "{}") : fixed);
            } else {
                script.play(exchange);
            }
        } catch (Exception e) {
            throw new IOException(e);
        }
    }

    private void record(HttpExchange exchange) throws IOException {
        try {
            requests.add(WebRequest.builder(
                            exchange.getRequestMethod(),
                            exchange.getRequestURI().toString())
                    .headers(exchange.getRequestHeaders())
                    .body(exchange.getRequestBody().readAllBytes())
                    .build());
        } catch (IOException e) {
            brokenOff.incrementAndGet();
            throw e;
        }
    }

    private static void send(HttpExchange exchange, WebResponse reply) throws IOException {
        exchange.getResponseHeaders().putAll(reply.headers());
        exchange.getResponseHeaders().set("Connection", "close");
        byte[] body = reply.body();
        exchange.sendResponseHeaders(reply.status(), body.length == 0 ? -1 : body.length);
        if (body.length > 0) {
            exchange.getResponseBody().write(body);
        }
    }
}
