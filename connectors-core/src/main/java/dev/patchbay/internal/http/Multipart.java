package dev.patchbay.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.patchbay.http.ByteSource;
import dev.patchbay.internal.HeaderText;
import dev.patchbay.internal.Randoms;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A multipart form (RFC 7578) whose parts are opened only while they are read, once for each attempt. */
final class Multipart {
    private record Part(String head, ByteSource content) {}

    private final String boundary = Randoms.token();
    private final List<Part> parts = new ArrayList<>();

    void add(String name, @Nullable String fileName, @Nullable String contentType, ByteSource content) {
        parts.add(new Part(
                "--" + boundary + "\r\nContent-Disposition: form-data; name=" + quoted(name)
                        + (fileName == null ? "" : "; filename=" + quoted(fileName))
                        + (contentType == null
                                ? ""
                                : "\r\nContent-Type: " + HeaderText.checked("Content-Type", contentType))
                        + "\r\n\r\n",
                content));
    }

    /** Escapes as browsers do, so that a name cannot end its header. */
    private static String quoted(String text) {
        return '"'
                + text.replace("\\", "%5C")
                        .replace("\"", "%22")
                        .replace("\r", "%0D")
                        .replace("\n", "%0A")
                + '"';
    }

    Body body() {
        List<ByteSource> pieces = new ArrayList<>();
        for (Part part : parts) {
            pieces.addAll(List.of(text(part.head()), part.content(), text("\r\n")));
        }
        pieces.add(text("--" + boundary + "--\r\n"));
        return Body.measured("multipart/form-data; boundary=" + boundary, () -> new Joined(pieces.iterator()));
    }

    private static ByteSource text(String text) {
        return () -> new ByteArrayInputStream(text.getBytes(UTF_8));
    }

    /** Opens each source only when it is reached, which a {@code SequenceInputStream} does not do on closing. */
    private static final class Joined extends InputStream {
        private final Iterator<ByteSource> sources;
        private InputStream current = InputStream.nullInputStream();

        Joined(Iterator<ByteSource> sources) {
            this.sources = sources;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return readNBytes(one, 0, 1) == 0 ? -1 : one[0] & 0xff;
        }

        @Override
        public int read(byte[] target, int offset, int length) throws IOException {
            int count = current.read(target, offset, length);
            while (count < 0 && sources.hasNext()) {
                current.close();
                current = sources.next().open();
                count = current.read(target, offset, length);
            }
            return count;
        }

        @Override
        public void close() throws IOException {
            current.close();
        }
    }
}
