package dev.patchbay.internal.http;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Holds the start of a body to learn its length: in memory while it is small, and then in a temporary file. A source
 * cannot be read once to measure it and again to send it, since many can be read only once.
 */
final class Spool implements AutoCloseable {
    private static final int MOST_IN_MEMORY = 1024 * 1024;
    private static final long MOST_ON_DISK = 1024L * 1024 * 1024;

    private final InputStream source;
    private byte[] start = new byte[0];
    private @Nullable FileChannel file;
    private ByteBuffer unwritten = ByteBuffer.allocate(0);
    private long length = -1;

    /** Closing the spool closes the source. */
    Spool(InputStream source) {
        this.source = source;
    }

    /** Reads to the end if there is room. Otherwise the rest stays in the source, and the length is unknown. */
    void fill(BooleanSupplier cancelled) throws IOException {
        start = source.readNBytes(MOST_IN_MEMORY);
        long size = start.length;
        byte[] buffer = new byte[size < MOST_IN_MEMORY ? 0 : 64 * 1024];
        while (size >= MOST_IN_MEMORY) {
            int count = source.read(buffer);
            if (cancelled.getAsBoolean()) {
                throw new InterruptedIOException();
            } else if (count < 0) {
                break;
            }
            size += count;
            unwritten = ByteBuffer.wrap(buffer, 0, count);
            if (size > MOST_ON_DISK || !stored()) {
                return;
            }
        }
        length = size;
    }

    private boolean stored() {
        try {
            if (file == null) {
                // Only its owner can read it, and on Unix it has no name from the moment that it is open.
                file = FileChannel.open(Files.createTempFile("patchbay-upload", null), READ, WRITE, DELETE_ON_CLOSE);
            }
            while (unwritten.hasRemaining()) {
                file.write(unwritten);
            }
            return true;
        } catch (IOException diskFullOrReadOnly) {
            return false;
        }
    }

    /** Negative if it is not known. */
    long length() {
        return length;
    }

    void writeTo(OutputStream out) throws IOException {
        out.write(start);
        if (file != null) {
            Channels.newInputStream(file.position(0)).transferTo(out);
        }
        if (length < 0) {
            out.write(unwritten.array(), unwritten.position(), unwritten.remaining());
            source.transferTo(out);
        }
    }

    @Override
    public void close() throws IOException {
        try (source) {
            if (file != null) {
                file.close();
            }
        }
    }
}
