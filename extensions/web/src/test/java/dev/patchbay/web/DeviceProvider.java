package dev.patchbay.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpServer;
import dev.patchbay.Connector;
import dev.patchbay.OAuth2;
import dev.patchbay.schema.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Map;

/** A provider with only the device flow, and its connector "tv". */
final class DeviceProvider implements AutoCloseable {
    record Tv() {}

    static final String USER_CODE = "WDJB-MJHT";

    final Connector<Tv> connector;

    private final HttpServer server;
    private volatile String answer = "{\"error\":\"authorization_pending\"}";

    DeviceProvider() {
        try {
            server =
                    HttpServer.create(new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0), 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        String url = "http://127.0.0.1:" + server.getAddress().getPort();
        String codes = Json.of(Map.of(
                        "device_code",
                        "device-secret",
                        "user_code",
                        USER_CODE,
                        "verification_uri",
                        url + "/enter",
                        "interval",
                        1))
                .toString();
        server.createContext("/", exchange -> {
            byte[] body = (exchange.getRequestURI().getPath().equals("/device") ? codes : answer).getBytes(UTF_8);
            exchange.sendResponseHeaders(200, body.length);
            exchange.getResponseBody().write(body);
            exchange.close();
        });
        server.start();
        connector = Connector.builder("tv", Tv.class)
                .name("TV")
                .auth(OAuth2.deviceCode(url + "/device", url + "/token")
                        .publicClient("app")
                        .build())
                .build();
    }

    void userAnswers(boolean approves) {
        answer = approves ? "{\"access_token\":\"granted\"}" : "{\"error\":\"access_denied\"}";
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
