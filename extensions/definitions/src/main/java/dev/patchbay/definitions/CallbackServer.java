package dev.patchbay.definitions;

import static dev.patchbay.error.ErrorCode.CONNECTOR_ARGUMENT_INVALID;
import static dev.patchbay.error.ErrorCode.CONNECTOR_OAUTH_DENIED;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.patchbay.ConnectorManager;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.event.ConnectorEvent;
import dev.patchbay.http.WebRequest;
import dev.patchbay.http.WebResponse;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Takes the browser of {@link Check}'s user through an OAuth consent. It listens on loopback only. */
final class CallbackServer implements AutoCloseable {
    static final String START = "/start";
    static final String DONE = "/done";

    private final int port;
    private final @Nullable HttpServer server;

    /** A way to sign in without a redirect needs only the URL, and no port is opened for it. */
    CallbackServer(int port, boolean listens) {
        try {
            this.server = listens
                    ? HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0)
                    : null;
        } catch (IOException e) {
            throw new ConnectorException(
                    CONNECTOR_ARGUMENT_INVALID, "Port " + port + " is not free. Choose another with --port.", e);
        }
        this.port = server == null ? port : server.getAddress().getPort();
    }

    String url() {
        return "http://localhost:" + port;
    }

    /** Returns once the connection is stored, and throws what stopped that. */
    void awaitConsent(
            ConnectorManager manager, Supplier<WebResponse> authorize, Duration patience, Runnable whenReady) {
        CompletableFuture<Optional<ConnectorException>> outcome = new CompletableFuture<>();
        AtomicReference<@Nullable ConnectorException> failure = new AtomicReference<>();
        manager.listen(ConnectorEvent.ErrorOccurred.class, event -> failure.set(event.error()));
        // The attempt's cookie must come from this server, so the browser starts here and not at the provider.
        WebResponse redirect = authorize.get();
        HttpServer listening = Objects.requireNonNull(server);
        listening.createContext(START, exchange -> answer(exchange, redirect));
        listening.createContext(
                "/connectors",
                exchange -> answer(
                        exchange,
                        manager.handle(WebRequest.builder(
                                        exchange.getRequestMethod(),
                                        exchange.getRequestURI().toString())
                                .headers(exchange.getRequestHeaders())
                                .body(exchange.getRequestBody())
                                .build())));
        listening.createContext(DONE, exchange -> {
            boolean failed = exchange.getRequestURI().toString().contains("patchbay_error");
            answer(
                    exchange,
                    WebResponse.text(200, (failed ? "That failed." : "Signed in.") + " Return to the terminal."));
            outcome.complete(
                    failed ? Optional.of(Objects.requireNonNullElse(failure.get(), noConsent())) : Optional.empty());
        });
        listening.start();
        whenReady.run();
        Optional<ConnectorException> error = outcome.completeOnTimeout(
                        Optional.of(noConsent()), patience.toSeconds(), TimeUnit.SECONDS)
                .join();
        if (error.isPresent()) {
            throw error.get();
        }
    }

    private static ConnectorException noConsent() {
        return new ConnectorException(
                CONNECTOR_OAUTH_DENIED, "The consent was refused, or did not come in time. Run the command again.");
    }

    private static void answer(HttpExchange exchange, WebResponse reply) throws IOException {
        try (exchange) {
            byte[] body = reply.body();
            exchange.getResponseHeaders().putAll(reply.headers());
            exchange.sendResponseHeaders(reply.status(), body.length == 0 ? -1 : body.length);
            exchange.getResponseBody().write(body);
        }
    }

    @Override
    public void close() {
        if (server != null) {
            server.stop(0);
        }
    }
}
