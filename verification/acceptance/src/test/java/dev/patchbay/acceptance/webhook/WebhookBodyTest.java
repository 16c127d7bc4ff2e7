package dev.patchbay.acceptance.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.Connector;
import dev.patchbay.ConnectorManager;
import dev.patchbay.ScopedConnectors;
import dev.patchbay.Webhook;
import dev.patchbay.acceptance.support.Rig;
import dev.patchbay.http.WebRequest;
import dev.patchbay.http.WebResponse;
import dev.patchbay.schema.Json;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

/** The memory and time that bodies may take. */
class WebhookBodyTest {
    private static final int KB = 1024;

    private final Rig rig = Rig.inMemory();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final AtomicInteger handled = new AtomicInteger();
    private final CountDownLatch resume = new CountDownLatch(1);
    private ConnectorManager manager;

    record None() {}

    @AfterEach
    void stop() {
        resume.countDown();
        threads.shutdownNow();
        rig.close();
    }

    @Test
    void handle_unknownUrl_countsTheBodyAndKeepsNoneOfIt() {
        start(rig.builder());
        String unknown = url("acme") + "x";
        var memory = (com.sun.management.ThreadMXBean) java.lang.management.ManagementFactory.getThreadMXBean();
        byte[] atTheLimit = text(4096 * KB);
        assertThat(post(unknown, new ByteArrayInputStream(text(4096 * KB + 1))).status())
                .isEqualTo(413);
        long before = memory.getCurrentThreadAllocatedBytes();

        assertThat(post(unknown, new ByteArrayInputStream(atTheLimit)).status()).isEqualTo(401);

        assertThat(memory.getCurrentThreadAllocatedBytes() - before).isLessThan(2048 * KB);
    }

    @Test
    void handle_slowSenderFillsItsShare_itGets503AndOthersAreServed() throws Exception {
        start(rig.builder().webhookMemory(4096 * KB));
        String slow = url("slow");
        Future<WebResponse> stalled = stall(slow, 1500 * KB);

        WebResponse refused = post(slow, new ByteArrayInputStream(text(100 * KB)));

        assertThat(refused.status()).isEqualTo(503);
        assertThat(refused.header("Retry-After")).contains("10");
        assertThat(handled).hasValue(0);
        assertThat(post(slow, new ByteArrayInputStream(text(KB))).status()).isEqualTo(200);
        assertThat(post(url("acme"), new ByteArrayInputStream(text(2000 * KB))).status())
                .isEqualTo(200);
        resume.countDown();
        assertThat(stalled.get().status()).isEqualTo(200);
        assertThat(post(slow, new ByteArrayInputStream(text(4096 * KB))).status())
                .isEqualTo(200);
    }

    @Test
    void handle_sendersFillTheBudget_onlySmallBodiesPass() throws Exception {
        start(rig.builder().webhookMemory(1024 * KB));
        var unused = List.of(stall(url("a"), 500 * KB), stall(url("b"), 500 * KB));
        String acme = url("acme");

        assertThat(post(acme, new ByteArrayInputStream(text(100 * KB))).status())
                .isEqualTo(503);
        assertThat(post(acme, new ByteArrayInputStream(text(4097 * KB))).status())
                .isEqualTo(413);
        assertThat(post(acme, new ByteArrayInputStream(text(20 * KB))).status()).isEqualTo(200);
    }

    @Test
    void handle_bodyStalls_endsAtTheDeadlineAndLeavesTheThreadUsable() {
        start(rig.builder().webhookReadTimeout(Duration.ofMillis(100)));

        WebResponse reply = post(url("acme"), stalling(KB, new CountDownLatch(1)));

        assertThat(reply.status()).isEqualTo(503);
        assertThat(reply.text()).contains("CONNECTOR_BUSY", "did not arrive");
        assertThat(Thread.interrupted()).isFalse();
        assertThat(handled).hasValue(0);
    }

    static Stream<Arguments> denseBodies() {
        String dense = "[" + "{},".repeat(2000) + "{}]";
        String form = "application/x-www-form-urlencoded";
        return Stream.of(
                Arguments.of("application/json", dense),
                Arguments.of("application/json", "{\"payload\":\"" + dense + "\"}"),
                Arguments.of(form, "payload=" + URLEncoder.encode(dense, UTF_8)),
                Arguments.of(form, "a=&".repeat(2000)));
    }

    @ParameterizedTest(name = "{index}: {0}")
    @MethodSource("denseBodies")
    void handle_moreTokensThanTheLimit_gets413UntilItIsRaised(String type, String body) {
        start(rig.builder().maxJsonTokens(3000));
        WebRequest request = WebRequest.builder("POST", url("acme"))
                .header("Content-Type", type)
                .body(body)
                .build();

        WebResponse refused = manager.handle(request);

        assertThat(refused.status()).isEqualTo(413);
        assertThat(refused.text()).contains("maxJsonTokens");
        start(rig.builder().maxJsonTokens(5000));
        assertThat(manager.handle(request).status()).isEqualTo(200);
    }

    private void start(ConnectorManager.Builder settings) {
        manager = rig.start(settings.connector(Connector.builder("desk", None.class)
                .webhook(Webhook.builder(None.class, JsonNode.class)
                        .unsigned()
                        .maxBodyBytes(4096 * KB)
                        .handler((ctx, delivery) -> handled.incrementAndGet())
                        .build())
                .build()));
    }

    private String url(String tenant) {
        ScopedConnectors scoped = manager.scope("organization", tenant);
        scoped.connect("desk", Json.object());
        return scoped.webhookUrl("desk").reveal();
    }

    private WebResponse post(String url, InputStream body) {
        return manager.handle(WebRequest.builder("POST", url).body(body).build());
    }

    /** Returns once that many bytes have arrived. The body ends when the test resumes it. */
    private Future<WebResponse> stall(String url, int bytes) throws InterruptedException {
        CountDownLatch arrived = new CountDownLatch(1);
        Future<WebResponse> reply = threads.submit(() -> post(url, stalling(bytes, arrived)));
        assertThat(arrived.await(90, TimeUnit.SECONDS)).isTrue();
        return reply;
    }

    private InputStream stalling(int bytes, CountDownLatch arrived) {
        return new SequenceInputStream(new ByteArrayInputStream(text(bytes)), new InputStream() {
            @Override
            public int read(byte[] buffer, int offset, int length) throws IOException {
                return read();
            }

            @Override
            public int read() throws IOException {
                arrived.countDown();
                try {
                    resume.await();
                    return -1;
                } catch (InterruptedException e) {
                    Thread.currentThread().interrupt();
                    throw new IOException(e);
                }
            }
        });
    }

    private static byte[] text(int bytes) {
        return ('"' + "x".repeat(bytes - 2) + '"').getBytes(UTF_8);
    }
}
