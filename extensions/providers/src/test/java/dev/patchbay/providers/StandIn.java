package dev.patchbay.providers;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.patchbay.schema.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** A vendor on loopback. It gives the replies that a test queued, and keeps the bytes that arrived. */
final class StandIn implements AutoCloseable {
    static {
        // Or each reply waits 40 ms for a delayed acknowledgement.
        System.setProperty("sun.net.httpserver.nodelay", "true");
    }

    record Received(String method, String target, Map<String, List<String>> headers, String body) {
        String header(String name) {
            return headers.containsKey(name) ? String.join(", ", headers.get(name)) : null;
        }

        Map<String, String> form() {
            return pairs(body);
        }

        Map<String, String> query() {
            return pairs(URI.create(target).getRawQuery());
        }

        JsonNode json() {
            return Json.parse(body);
        }

        String route() {
            return method + " " + URI.create(target).getRawPath().substring(1);
        }
    }

    private record Reply(int status, String body, List<String> headers) {}

    private static final String ANY = "*";

    private final HttpServer server;
    private final Map<String, List<Reply>> replies = new HashMap<>();
    private final List<Received> received = new CopyOnWriteArrayList<>();

    StandIn() {
        try {
            server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        server.createContext("/", this::answer);
        server.start();
    }

    String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    StandIn on(String route, String body) {
        return on(route, 200, body);
    }

    /** Replaces the replies of a route such as "GET api.example.com/path". Single quotes become double ones. */
    synchronized StandIn on(String route, int status, String body, String... headers) {
        replies.put(route, new ArrayList<>());
        return then(route, status, body, headers);
    }

    /** Queues one more reply. The last one repeats. */
    synchronized StandIn then(String route, int status, String body, String... headers) {
        replies.get(route).add(new Reply(status, body.replace('\'', '"'), List.of(headers)));
        return this;
    }

    /** Forgets all routes and requests, and gives these replies in turn to whatever comes. The last one repeats. */
    synchronized void answerAll(String... bodies) {
        replies.clear();
        received.clear();
        replies.put(ANY, new ArrayList<>());
        Stream.of(bodies).forEach(body -> then(ANY, 200, body));
    }

    List<Received> received() {
        return received;
    }

    List<Received> received(String route) {
        return received.stream().filter(each -> each.route().equals(route)).toList();
    }

    Received last() {
        return received.get(received.size() - 1);
    }

    private synchronized Reply next(String route) {
        List<Reply> queue = replies.getOrDefault(
                route, replies.getOrDefault(ANY, List.of(new Reply(501, "No reply for " + route, List.of()))));
        return queue.size() > 1 ? queue.remove(0) : queue.get(0);
    }

    private void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            Received request = new Received(
                    exchange.getRequestMethod(),
                    exchange.getRequestURI().toString(),
                    exchange.getRequestHeaders(),
                    new String(exchange.getRequestBody().readAllBytes(), UTF_8));
            received.add(request);
            Reply reply = next(request.route());
            for (String header : reply.headers()) {
                String[] parts = header.split(": ", 2);
                exchange.getResponseHeaders().add(parts[0], parts[1]);
            }
            byte[] body = reply.body().getBytes(UTF_8);
            exchange.sendResponseHeaders(reply.status(), body.length == 0 ? -1 : body.length);
            exchange.getResponseBody().write(body);
        }
    }

    static Map<String, String> pairs(String encoded) {
        return Stream.ofNullable(encoded)
                .flatMap(text -> Stream.of(text.split("&")))
                .filter(pair -> !pair.isEmpty())
                .map(pair -> pair.split("=", 2))
                .collect(Collectors.toMap(
                        pair -> URLDecoder.decode(pair[0], UTF_8),
                        pair -> URLDecoder.decode(pair[1], UTF_8),
                        (first, second) -> first + "|" + second));
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
