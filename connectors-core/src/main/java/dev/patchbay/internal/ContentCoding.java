package dev.patchbay.internal;

import dev.patchbay.error.ConnectorException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;

/** Undoes a body's {@code Content-Encoding}, for replies and for requests that reach us. */
public final class ContentCoding {
    private static final int MAX_LAYERS = 3;
    private static final Set<String> SUPPORTED = Set.of("gzip", "x-gzip", "deflate");
    // Servers put these, and the names of charsets, in the header of a body that is not compressed.
    private static final Set<String> PLAIN =
            Set.of("", "identity", "none", "binary", "7bit", "8bit", "chunked", "aws-chunked");

    private ContentCoding() {}

    /** The compressions that the headers name, in the order in which they were applied. */
    public static List<String> of(Map<String, List<String>> headers) {
        return headers.getOrDefault("Content-Encoding", List.of()).stream()
                .flatMap(value -> Stream.of(value.split(",", -1)))
                .map(name -> name.strip().toLowerCase(Locale.ROOT))
                .filter(name -> !PLAIN.contains(name) && Charsets.named(name).isEmpty())
                .toList();
    }

    /**
     * Returns the inflated body. Closing it frees the inflaters and leaves {@code body} open. Reading it throws {@link
     * ZipException} if the data is damaged, and what {@code tooLarge} gives once any layer passes {@code maxBytes}.
     *
     * @throws ZipException if the body is not empty and a compression is unknown
     */
    public static InputStream open(
            InputStream body, List<String> codings, long maxBytes, Supplier<ConnectorException> tooLarge)
            throws IOException {
        InputStream in = new FilterInputStream(body) {
            @Override
            public void close() {
                // Closing a reply's stream would read the rest of it.
            }
        };
        for (int layer = codings.size() - 1; layer >= 0; layer--) {
            in = new Limited(inflated(in, codings.get(layer), codings.size()), maxBytes, tooLarge);
        }
        return codings.isEmpty() ? new Limited(in, maxBytes, tooLarge) : in;
    }

    private static InputStream inflated(InputStream packed, String coding, int layers) throws IOException {
        PushbackInputStream in = new PushbackInputStream(packed, 2) {
            @Override
            public int available() {
                // The JDK looks for a further gzip member only if it is told that there may be one.
                return 1;
            }
        };
        byte[] start = in.readNBytes(2);
        in.unread(start);
        int magic = start.length < 2 ? 0 : (start[0] & 0xff) << 8 | (start[1] & 0xff);
        if (start.length == 0) {
            return in;
        } else if (!SUPPORTED.contains(coding) || layers > MAX_LAYERS) {
            throw new UnknownCoding(layers > MAX_LAYERS ? "over " + MAX_LAYERS + " layers" : Text.quote(coding));
        } else if (magic == 0x1f8b) {
            return new GZIPInputStream(in, 8192);
        } else if (!coding.equals("deflate")) {
            // A proxy has inflated it, and left the header.
            return in;
        }
        // The standard puts a zlib header before the data, and some servers leave it out.
        Inflater inflater = new Inflater((magic & 0x8f00) != 0x0800 || magic % 31 != 0);
        return new InflaterInputStream(in, inflater, 8192) {
            @Override
            public void close() throws IOException {
                inflater.end();
                super.close();
            }
        };
    }

    /** Says what is wrong with a body that could not be inflated, to follow the words "The body". */
    public static String fault(IOException failure, List<String> codings) {
        return failure instanceof UnknownCoding
                ? "has a Content-Encoding of " + failure.getMessage() + ", and only gzip and deflate can be read"
                : "is damaged, or is not the " + String.join(", ", codings) + " that its Content-Encoding names";
    }

    private static final class UnknownCoding extends ZipException {
        private static final long serialVersionUID = 1L;

        UnknownCoding(String coding) {
            super(coding);
        }
    }

    private static final class Limited extends FilterInputStream {
        private final Supplier<ConnectorException> tooLarge;
        private long left;

        Limited(InputStream in, long maxBytes, Supplier<ConnectorException> tooLarge) {
            super(in);
            this.left = maxBytes;
            this.tooLarge = tooLarge;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return readNBytes(one, 0, 1) == 0 ? -1 : one[0] & 0xff;
        }

        @Override
        public int read(byte[] target, int offset, int length) throws IOException {
            int count;
            try {
                count = in.read(target, offset, length);
            } catch (StackOverflowError e) {
                // JDK 17 calls itself once for each empty gzip member.
                throw new ZipException("Too many empty members");
            }
            left -= Math.max(count, 0);
            if (left < 0) {
                throw tooLarge.get();
            }
            return count;
        }
    }
}
