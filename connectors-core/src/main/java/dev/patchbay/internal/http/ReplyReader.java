package dev.patchbay.internal.http;

import static dev.patchbay.error.ErrorCode.CONNECTOR_HTTP_FAILED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_PAYLOAD_TOO_LARGE;

import dev.patchbay.error.ConnectorException;
import dev.patchbay.http.ApiException;
import dev.patchbay.http.ApiResponse;
import dev.patchbay.internal.ContentCoding;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.Header;
import org.jspecify.annotations.Nullable;

/** Reads one reply, inflated and within its size limit, into memory or the caller's stream. */
final class ReplyReader {
    private static final int BUFFER_BYTES = 16 * 1024;
    private static final long MOST_IN_MEMORY = Integer.MAX_VALUE - 64;

    private final Transport.Options options;
    private final Runnable dropConnection;
    private boolean delivered;

    ReplyReader(Transport.Options options, Runnable dropConnection) {
        this.options = options;
        this.dropConnection = dropConnection;
    }

    /** Whether some of the body has gone to the caller's stream. */
    boolean delivered() {
        return delivered;
    }

    ApiResponse read(ClassicHttpResponse response) throws IOException {
        Map<String, List<String>> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (Header header : response.getHeaders()) {
            headers.computeIfAbsent(header.getName(), name -> new ArrayList<>()).add(header.getValue());
        }
        int status = response.getCode();
        List<String> codings = response.getEntity() == null ? List.of() : ContentCoding.of(headers);
        if (!codings.isEmpty()) {
            // These describe the bytes before inflation.
            Stream.of("Content-Encoding", "Content-Length", "Content-MD5").forEach(headers::remove);
        }
        ByteArrayOutputStream memory = new ByteArrayOutputStream();
        try {
            if (response.getEntity() != null) {
                copy(response.getEntity().getContent(), codings, status / 100 == 2 ? options.target() : null, memory);
            }
        } catch (IOException | RuntimeException e) {
            // Closing would otherwise read the rest, to keep the connection.
            dropConnection.run();
            if (!(e instanceof ZipException unreadable) || codings.isEmpty()) {
                throw e;
            } else if (status / 100 == 2) {
                String message =
                        "The provider answered " + status + ", but the body " + ContentCoding.fault(unreadable, codings)
                                + ". Ask for it plain, with the header Accept-Encoding: identity.";
                throw new ApiException(CONNECTOR_HTTP_FAILED, message, status, "", false, null);
            }
            // The status of a failure still says whether to refresh, wait or give up.
            memory.reset();
        }
        return ApiResponse.of(status, headers, memory.toByteArray(), options.maxJsonTokens());
    }

    private void copy(InputStream body, List<String> codings, @Nullable OutputStream target, OutputStream memory)
            throws IOException {
        long limit = target == null ? Math.min(options.maxBytes(), MOST_IN_MEMORY) : options.maxBytes();
        try (InputStream in = ContentCoding.open(
                body,
                codings,
                limit,
                () -> new ConnectorException(
                        CONNECTOR_PAYLOAD_TOO_LARGE,
                        "The provider's reply is larger than " + limit
                                + " bytes. Ask for less, or raise maxReplyBytes."))) {
            byte[] buffer = new byte[BUFFER_BYTES];
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                delivered = target != null;
                (target == null ? memory : target).write(buffer, 0, count);
            }
        }
    }
}
