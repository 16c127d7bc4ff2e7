package dev.patchbay.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.internal.Workers;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.FutureTask;
import org.apache.hc.client5.http.classic.methods.HttpGet;
import org.apache.hc.client5.http.protocol.HttpClientContext;
import org.junit.jupiter.api.Test;

/** The real lifetime is too long to wait for, so this is tested below the public API. */
class IdleSocketsTest {
    @Test
    void sweep_socketStaysUnused_closesIt() throws Exception {
        Workers workers = new Workers();
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                ApacheClients clients = new ApacheClients(
                        new HostGuard(List.of("127.0.0.1")), new Tls(null, null), workers, Duration.ofMillis(90))) {
            URI url = URI.create("http://127.0.0.1:" + server.getLocalPort() + "/");
            FutureTask<Integer> status = new FutureTask<>(
                    () -> clients.get(new ProxyChoice(null, null), false, null, HttpClientContext.create())
                            .execute(
                                    new HttpGet(url),
                                    new ApacheClients.RequestTarget(url, null).newContext(),
                                    reply -> reply.getCode()));
            workers.submit(status);
            try (Socket socket = server.accept()) {
                socket.setSoTimeout(90_000);
                socket.getOutputStream().write("HTTP/1.1 204 No Content\r\n\r\n".getBytes(UTF_8));
                assertThat(status.get()).isEqualTo(204);

                clients.idleSockets().sweepLater();

                // This returns only when the client hangs up.
                assertThat(socket.getInputStream().readAllBytes())
                        .asString(UTF_8)
                        .startsWith("GET / ");
            }
        } finally {
            workers.close(Duration.ZERO);
        }
    }
}
