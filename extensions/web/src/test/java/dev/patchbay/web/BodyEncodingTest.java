package dev.patchbay.web;

import static dev.patchbay.error.ErrorCode.CONNECTOR_PAYLOAD_TOO_LARGE;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.Action;
import dev.patchbay.Connector;
import dev.patchbay.schema.Json;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.OffsetDateTime;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class BodyEncodingTest {
    record None() {}

    record Order(String name, int quantity, OffsetDateTime due) {}

    @AutoClose
    private final Site site = new Site().start(servlet -> servlet.maxBodyBytes(1000));

    @Test
    void post_compressedAndInAnotherCharset_isReadWithinTheLimit() throws IOException {
        site.manager.register(Connector.builder("shop", None.class)
                .action(Action.builder("echo", None.class, Order.class, Order.class)
                        .handler((ctx, order) -> order)
                        .build())
                .build());
        site.scope("acme").connect("shop", Json.object());
        User user = site.user("acme")
                .with("Content-Encoding", "gzip")
                .with("Content-Type", "application/json; charset=iso-8859-1");
        String body = "{\"input\":{\"name\":\"Ren\u00e9e\",\"quantity\":3.0,\"due\":\"2026-03-02 18:30:00-0800\"}}";

        assertThat(user.raw("POST", "/connections/shop/actions/echo", gzipped(body.getBytes(ISO_8859_1)))
                        .body())
                .isEqualTo(
                        "{\"output\":{\"name\":\"Ren\u00e9e\",\"quantity\":3,\"due\":\"2026-03-02T18:30:00-08:00\"}}");
        user.raw("POST", "/connections/shop/actions/echo", gzipped(new byte[1001]))
                .failsWith(CONNECTOR_PAYLOAD_TOO_LARGE);
    }

    private static byte[] gzipped(byte[] plain) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(plain);
        }
        return packed.toByteArray();
    }
}
