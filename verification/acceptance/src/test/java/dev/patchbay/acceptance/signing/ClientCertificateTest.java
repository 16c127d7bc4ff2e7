package dev.patchbay.acceptance.signing;

import static dev.patchbay.acceptance.support.Failures.assertCode;
import static dev.patchbay.error.ErrorCode.CONNECTOR_BUILD_INVALID;
import static dev.patchbay.error.ErrorCode.CONNECTOR_CONFIG_INVALID;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsExchange;
import com.sun.net.httpserver.HttpsParameters;
import com.sun.net.httpserver.HttpsServer;
import dev.patchbay.Auth;
import dev.patchbay.Connector;
import dev.patchbay.ConnectorManager;
import dev.patchbay.ScopedConnectors;
import dev.patchbay.acceptance.support.Rig;
import dev.patchbay.acceptance.support.TestCertificate;
import dev.patchbay.crypto.Secret;
import dev.patchbay.error.Violation;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLPeerUnverifiedException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Mutual TLS at a server that keeps its sockets open, and answers with the name in the certificate that it was shown. */
class ClientCertificateTest {
    record Bank(String certificate, Secret key) {}

    private static final TestCertificate SERVER = TestCertificate.named("server");
    private static final TestCertificate ACME = TestCertificate.named("acme");
    private static final TestCertificate GLOBEX = TestCertificate.named("globex");

    @AutoClose
    private final Rig rig = Rig.inMemory();

    private final Set<Integer> clientPorts = ConcurrentHashMap.newKeySet();
    private HttpsServer server;
    private String url;
    private Connector<Bank> bank;

    @BeforeEach
    void start() throws Exception {
        server = HttpsServer.create(new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0), 0);
        server.setHttpsConfigurator(new HttpsConfigurator(SERVER.context(TestCertificate.trusting(ACME, GLOBEX))) {
            @Override
            public void configure(HttpsParameters parameters) {
                SSLParameters wanted = getSSLContext().getDefaultSSLParameters();
                wanted.setWantClientAuth(true);
                parameters.setSSLParameters(wanted);
            }
        });
        server.createContext("/", exchange -> {
            clientPorts.add(exchange.getRemoteAddress().getPort());
            exchange.getResponseHeaders().set("Peer", peerOf((HttpsExchange) exchange));
            exchange.sendResponseHeaders(200, 1);
            exchange.getResponseBody().write('1');
            exchange.close();
        });
        server.start();
        url = "https://127.0.0.1:" + server.getAddress().getPort();
        bank = Connector.builder("bank", Bank.class)
                .auth(Auth.none().withClientCertificate("{certificate}", "{key}"))
                .auth(Auth.none().named("anonymous"))
                .api(url)
                .build();
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    @Test
    void call_tenantsInTurn_neverShareASocket() throws Exception {
        ConnectorManager manager = rig.start(
                rig.builder().trustStore(TestCertificate.trusting(SERVER)).connector(bank));
        List<ScopedConnectors> tenants = Stream.of("acme", "globex", "initech")
                .map(name -> manager.scope("organization", name))
                .toList();
        tenants.get(0).connect(bank, new Bank(ACME.pem().replace('\n', ' '), ACME.keyPem()));
        tenants.get(1).connect(bank, new Bank(GLOBEX.pem(), GLOBEX.keyPem()));
        tenants.get(2).signInWith("anonymous").connect(bank, new Bank(ACME.pem(), ACME.keyPem()));

        for (int round = 0; round < 3; round++) {
            assertThat(tenants).map(this::peerSeenFor).containsExactly("CN=acme", "CN=globex", "nobody");
        }
        assertThat(clientPorts).hasSize(3);

        tenants.get(0).update(bank, new Bank(GLOBEX.pem(), GLOBEX.keyPem()));
        assertThat(peerSeenFor(tenants.get(0))).isEqualTo("CN=globex");
    }

    @Test
    void connect_certificateMalformedOrNotTheKeys_namesTheField() throws Exception {
        ScopedConnectors acme = rig.acme(bank);
        Bank mixed = new Bank(GLOBEX.pem(), ACME.keyPem());

        assertThat(assertCode(CONNECTOR_CONFIG_INVALID, () -> acme.connect(bank, mixed))
                        .violations())
                .map(Violation::path)
                .containsExactly("key");
        assertThat(assertCode(CONNECTOR_CONFIG_INVALID, () -> acme.connect(bank, new Bank("text", ACME.keyPem())))
                        .violations())
                .map(Violation::path)
                .containsExactly("certificate");
    }

    @Test
    void call_applicationsCertificate_isPresented() throws Exception {
        bank = Connector.builder("bank", Bank.class)
                .auth(Auth.none().withClientCertificate(ACME.pem(), ACME.keyPem()))
                .api(url)
                .build();
        ScopedConnectors globex = rig.start(rig.builder()
                        .trustStore(TestCertificate.trusting(SERVER))
                        .connector(bank))
                .scope("organization", "globex");
        globex.connect(bank, new Bank("unused", Secret.of("unused")));

        assertThat(peerSeenFor(globex)).isEqualTo("CN=acme");
    }

    @Test
    void call_sslContextWithoutATrustStore_saysWhatToSet() throws Exception {
        ScopedConnectors acme = rig.start(rig.builder()
                        .sslContext(GLOBEX.context(TestCertificate.trusting(SERVER)))
                        .connector(bank))
                .scope("organization", "acme");
        acme.connect(bank, new Bank(ACME.pem(), ACME.keyPem()));

        assertThat(assertCode(CONNECTOR_BUILD_INVALID, () -> peerSeenFor(acme))).hasMessageContaining("trustStore");
    }

    private String peerSeenFor(ScopedConnectors tenant) {
        return tenant.http(bank).get("/").send().header("Peer").orElseThrow();
    }

    private static String peerOf(HttpsExchange exchange) {
        try {
            return exchange.getSSLSession().getPeerPrincipal().getName();
        } catch (SSLPeerUnverifiedException e) {
            return "nobody";
        }
    }
}
