package dev.patchbay.acceptance.http;

import static dev.patchbay.acceptance.support.Failures.assertCode;
import static dev.patchbay.error.ErrorCode.CONNECTOR_HOST_NOT_ALLOWED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_HTTP_FAILED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_HTTP_UNAVAILABLE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.Api;
import dev.patchbay.Connector;
import dev.patchbay.http.ApiClient;
import dev.patchbay.http.ApiException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketAddress;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The host application's proxy and trust store. */
class NetworkSettingsTest extends HttpFixture {
    private static final char[] PASSWORD = "test-only".toCharArray();
    private static SSLContext tls;

    @AutoClose
    private final StubServer secure = new StubServer(tls);

    @BeforeAll
    static void makeCertificate(@TempDir Path folder) throws Exception {
        Path file = folder.resolve("keys.p12");
        Process keytool = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "keytool")
                                .toString(),
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-alias",
                        "server",
                        "-dname",
                        "CN=test",
                        "-ext",
                        "san=ip:127.0.0.1",
                        "-storepass",
                        new String(PASSWORD),
                        "-keystore",
                        file.toString())
                .redirectErrorStream(true)
                .start();
        String output = new String(keytool.getInputStream().readAllBytes(), UTF_8);
        assertThat(keytool.waitFor()).as(output).isZero();
        KeyStore store = KeyStore.getInstance(file.toFile(), PASSWORD);
        KeyManagerFactory keys = KeyManagerFactory.getInstance("PKIX");
        keys.init(store, PASSWORD);
        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(store);
        tls = SSLContext.getInstance("TLS");
        tls.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
    }

    @Test
    void sslContext_decidesWhomToTrustAndTheNameIsStillChecked() {
        Connector.Builder<Service> connector =
                connector(Api.builder(secure.url()).maxAttempts(1));
        ApiClient trusting = client(connector, rig.builder().sslContext(tls).allowHosts("localhost"));

        assertThat(assertFails(
                        CONNECTOR_HTTP_UNAVAILABLE,
                        client(connector, rig.builder()).get("/")))
                .hasMessageContaining("SSL");
        assertThat(assertFails(CONNECTOR_HTTP_UNAVAILABLE, trusting.get("https://localhost:" + secure.port())))
                .hasMessageContaining("SSL");
        trusting.get("/me").send();

        assertThat(secure.targets()).containsExactly("/me");
    }

    @Test
    void proxy_ofTheJvm_getsTheWholeUrlAndTheHostRuleStillHolds() {
        ProxySelector before = ProxySelector.getDefault();
        ProxySelector.setDefault(proxyAt(stranger.port()));
        try {
            ApiClient http = client();
            http.get("/me").query("a", "b c").send();
            assertCode(CONNECTOR_HOST_NOT_ALLOWED, http.get("https://localhost:" + secure.port())::send);
        } finally {
            ProxySelector.setDefault(before);
        }

        assertThat(stranger.targets()).containsExactly(api.url() + "/v1/me?a=b%20c");
        assertThat(api.requests()).isEmpty();
    }

    @Test
    void proxy_https_isTunnelledWithoutShowingPathOrCredential() throws Exception {
        ExecutorService threads = Executors.newCachedThreadPool();
        try (ServerSocket proxy = new ServerSocket(0, 1, loopback())) {
            Future<String> head = threads.submit(() -> tunnel(proxy, threads));

            client(
                            connector(Api.builder(secure.url())),
                            rig.builder().sslContext(tls).proxy(proxyAt(proxy.getLocalPort())))
                    .get("/private")
                    .send();

            assertThat(head.get(90, TimeUnit.SECONDS))
                    .startsWith("CONNECT 127.0.0.1:" + secure.port() + " ")
                    .doesNotContain(KEY, "/private");
            assertThat(secure.targets()).containsExactly("/private");
        } finally {
            threads.shutdownNow();
        }
    }

    @Test
    void send_badCertificate_saysWhyAndIsNotTriedAgain() {
        Connector.Builder<Service> connector = connector(Api.builder(secure.url()));
        ApiClient trusting = client(connector, rig.builder().sslContext(tls).allowHosts("localhost"));

        ApiException untrusted = assertFails(
                CONNECTOR_HTTP_UNAVAILABLE, client(connector, rig.builder()).post("/"));
        ApiException otherName =
                assertFails(CONNECTOR_HTTP_UNAVAILABLE, trusting.get("https://localhost:" + secure.port()));

        assertThat(untrusted).hasMessageContainingAll("certificate is not trusted", "trust store");
        assertThat(otherName).hasMessageContaining("certificate is for another host name");
        assertThat(List.of(untrusted, otherName)).noneMatch(ApiException::retryable);
    }

    @Test
    void send_largeUploadOverTls_hearsAnEarlyRefusalAndOtherwiseArrivesWhole() {
        ApiClient http =
                client(connector(Api.builder(secure.url())), rig.builder().sslContext(tls));
        byte[] file = new byte[12 * 1024 * 1024];
        secure.refuseEarly("/small", 413);

        assertThat(assertFails(CONNECTOR_HTTP_FAILED, http.post("/small").body("image/png", file))
                        .status())
                .isEqualTo(413);
        http.post("/large").body("image/png", file).send();
        assertThat(secure.last().body()).hasSameSizeAs(file);
    }

    @ParameterizedTest
    @CsvSource({"403, false", "407, false", "502, true"})
    void proxy_refusesTheTunnel_isNamedAndTheRequestCountsAsUnsent(int status, boolean retryable) throws Exception {
        ExecutorService threads = Executors.newCachedThreadPool();
        try (ServerSocket proxy = new ServerSocket(0, 1, loopback())) {
            var unused = threads.submit(() -> {
                try (Socket client = proxy.accept()) {
                    client.getOutputStream()
                            .write(("HTTP/1.1 " + status + " No\r\nContent-Length: 0\r\n\r\n").getBytes(UTF_8));
                    return client.getInputStream().readAllBytes();
                }
            });
            ApiClient http = client(
                    connector(Api.builder(secure.url()).maxAttempts(1)),
                    rig.builder().proxy(proxyAt(proxy.getLocalPort())));

            ApiException error = assertFails(CONNECTOR_HTTP_UNAVAILABLE, http.post("/"));

            assertThat(error)
                    .hasMessageContaining(
                            "the proxy 127.0.0.1:%d refused the connection with status %d",
                            proxy.getLocalPort(), status)
                    .hasMessageNotContaining("taken effect");
            assertThat(error.retryable()).isEqualTo(retryable);
        } finally {
            threads.shutdownNow();
        }
    }

    @Test
    void proxy_socks_carriesTheRequestAndTheHostRuleStillHolds() throws Exception {
        ExecutorService threads = Executors.newCachedThreadPool();
        try (ServerSocket proxy = new ServerSocket(0, 1, loopback())) {
            Future<Integer> askedPort = threads.submit(() -> {
                try (Socket client = proxy.accept();
                        Socket server = new Socket(loopback(), stranger.port())) {
                    InputStream in = client.getInputStream();
                    in.skipNBytes(in.readNBytes(2)[1]);
                    client.getOutputStream().write(new byte[] {5, 0});
                    int port = ByteBuffer.wrap(in.readNBytes(10)).getChar(8);
                    client.getOutputStream().write(new byte[] {5, 0, 0, 1, 0, 0, 0, 0, 0, 0});
                    var unused = threads.submit(() -> in.transferTo(server.getOutputStream()));
                    server.getInputStream().transferTo(client.getOutputStream());
                    return port;
                }
            });
            ApiClient http = client(connector(rules()), rig.builder().proxy(new ProxySelector() {
                @Override
                public List<Proxy> select(URI uri) {
                    return List.of(new Proxy(
                            Proxy.Type.SOCKS, InetSocketAddress.createUnresolved("127.0.0.1", proxy.getLocalPort())));
                }

                @Override
                public void connectFailed(URI uri, SocketAddress address, IOException failure) {}
            }));

            http.get("/me").send();

            assertThat(askedPort.get(90, TimeUnit.SECONDS)).isEqualTo(api.port());
            assertThat(stranger.targets()).containsExactly("/v1/me");
            assertCode(CONNECTOR_HOST_NOT_ALLOWED, http.get("https://localhost:" + secure.port())::send);
        } finally {
            threads.shutdownNow();
        }
    }

    /** Joins one client to the secure server, whatever it asks for, and returns what it asked. */
    private String tunnel(ServerSocket proxy, ExecutorService threads) throws IOException {
        try (Socket client = proxy.accept();
                Socket server = new Socket(loopback(), secure.port())) {
            String head = new BufferedReader(new InputStreamReader(client.getInputStream(), UTF_8))
                    .lines()
                    .takeWhile(line -> !line.isEmpty())
                    .collect(Collectors.joining("\n"));
            client.getOutputStream().write("HTTP/1.1 200 OK\r\n\r\n".getBytes(UTF_8));
            var unused = threads.submit(() -> client.getInputStream().transferTo(server.getOutputStream()));
            try {
                server.getInputStream().transferTo(client.getOutputStream());
            } catch (IOException ignored) {
                // Either side may hang up first.
            }
            return head;
        }
    }

    private static ProxySelector proxyAt(int port) {
        return ProxySelector.of(InetSocketAddress.createUnresolved("127.0.0.1", port));
    }

    private static InetAddress loopback() throws IOException {
        return InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
    }
}
