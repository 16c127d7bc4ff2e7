package dev.patchbay.internal.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.patchbay.error.ConnectorException;
import dev.patchbay.internal.Workers;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.net.Socket;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.SSLSocket;
import org.apache.hc.core5.http.HttpException;
import org.apache.hc.core5.http.impl.io.SocketHolder;

/**
 * A socket that listens while it writes. A server that refuses an upload by its headers stops reading or hangs up, and
 * a client that only wrote would take its 401 or 413 for a lost reply.
 */
final class UploadSocket extends SocketHolder {
    // A smaller body fits in the socket's buffer, so writing it cannot block.
    private static final long SMALL_BODY = 64 * 1024;
    private static final int MAX_PEEK = 256;
    // A server may send "100 Continue" unasked, and refuse afterwards.
    private static final Pattern STATUS = Pattern.compile("(?s)(?:HTTP/1\\.\\d 1.*?\\r\\n\\r\\n)*HTTP/1\\.\\d ([2-5])");

    /** Writes a request's body. */
    interface Upload {
        void write() throws HttpException, IOException;
    }

    UploadSocket(Socket socket) {
        super(socket);
    }

    UploadSocket(SSLSocket secured, Socket plain) {
        super(secured, plain);
    }

    @Override
    protected InputStream getInputStream(Socket socket) throws IOException {
        return new PushbackInputStream(socket.getInputStream(), MAX_PEEK) {
            @Override
            public int read(byte[] target, int offset, int length) throws IOException {
                // The bytes that were put back may be the whole reply, so this must not wait for more.
                return super.read(target, offset, pos < buf.length ? Math.min(length, buf.length - pos) : length);
            }
        };
    }

    /**
     * Runs the upload, and returns whether the server cut it short with a reply that is now waiting to be read.
     *
     * @param length negative if it is not known
     */
    boolean refuses(long length, Workers workers, Upload upload) throws HttpException, IOException {
        PushbackInputStream in = (PushbackInputStream) getInputStream();
        AtomicBoolean writing = new AtomicBoolean(true);
        CompletableFuture<Boolean> refusal = new CompletableFuture<>();
        boolean listens = (length < 0 || length > SMALL_BODY) && listen(in, workers, writing, refusal);
        try {
            upload.write();
        } catch (IOException e) {
            if (listens ? refusal.join() : refusalWaits(in)) {
                return true;
            }
            throw e;
        }
        boolean stopped = !writing.getAndSet(false);
        // The listener has the stream until the reply begins, or the deadline closes the socket.
        return listens && refusal.join() && stopped;
    }

    private boolean listen(
            PushbackInputStream in, Workers workers, AtomicBoolean writing, CompletableFuture<Boolean> refusal) {
        try {
            workers.submit(() -> {
                boolean refused = false;
                try {
                    refused = refusalWaits(in);
                    if (refused && writing.getAndSet(false)) {
                        getBaseSocket().shutdownOutput();
                    }
                } catch (IOException alreadyClosed) {
                    // The write has failed by itself.
                } finally {
                    refusal.complete(refused);
                }
            });
            return true;
        } catch (ConnectorException managerIsClosing) {
            return false;
        }
    }

    /** Waits for the reply's status, and leaves it in the stream. */
    private static boolean refusalWaits(PushbackInputStream in) {
        byte[] start = new byte[MAX_PEEK];
        int length = 0;
        try {
            Matcher status = STATUS.matcher("");
            for (int count = 0; count >= 0 && length < MAX_PEEK && !status.lookingAt(); ) {
                count = in.read(start, length, MAX_PEEK - length);
                length += Math.max(count, 0);
                status.reset(new String(start, 0, length, ISO_8859_1));
            }
            in.unread(start, 0, length);
            return status.lookingAt() && !status.group(1).equals("2");
        } catch (IOException noReply) {
            return false;
        }
    }
}
