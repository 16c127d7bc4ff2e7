package dev.patchbay.http;

import dev.patchbay.error.ConnectorException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A request being put together. Not thread-safe. It has one kind of body: JSON, form, multipart or raw.
 * Numbers are written without an exponent, and times as RFC 3339 asks.
 *
 * <p>A request that did not leave, or got 429, is retried with jitter. One that got 408 or 5xx, or lost its reply, is
 * retried only if it is idempotent. {@code Retry-After} is honoured within the deadline.
 */
public interface ApiRequest {
    /** Adds an encoded parameter. Null adds nothing, and a collection repeats the name. */
    ApiRequest query(String name, @Nullable Object value);

    /**
     * Sets a header. Null sets nothing.
     *
     * @throws ConnectorException {@code CONNECTOR_ARGUMENT_INVALID} if it is not printable ASCII, or is one that the
     *     client sets itself, such as {@code Host}
     */
    ApiRequest header(String name, @Nullable Object value);

    /** Sends a record, map or tree as JSON. Secrets are sent in the clear, and the null fields of a record left out. */
    ApiRequest json(Object body);

    /** Adds a field to a URL-encoded form. Null adds nothing, and a collection repeats the name. */
    ApiRequest form(String name, @Nullable Object value);

    /** Adds a text part to a multipart form. */
    ApiRequest part(String name, String value);

    /**
     * Adds a part to a multipart form. Without a file name it is a field with its own content type. Each attempt reads
     * the content before it sends, to learn its length, and holds more than 1 MB in a temporary file.
     */
    ApiRequest part(String name, @Nullable String fileName, String contentType, ByteSource content);

    /** Sends these bytes, which are not copied. */
    ApiRequest body(String contentType, byte[] content);

    /** Streams the body in chunks. */
    ApiRequest body(String contentType, ByteSource content);

    /** Says whether repeating the request is harmless. By default GET, HEAD, OPTIONS, PUT and DELETE are. */
    ApiRequest idempotent(boolean idempotent);

    /**
     * Sets the deadline for all attempts together, in place of the connector's.
     *
     * @throws ConnectorException {@code CONNECTOR_ARGUMENT_INVALID} unless it is positive and at most a day
     */
    ApiRequest timeout(Duration timeout);

    /** The most bytes that the reply may have once inflated, in place of the connector's limit. */
    ApiRequest maxReplyBytes(long maxBytes);

    /**
     * Signs this request in place of the connection's way to sign in, as for an endpoint that takes another key or none.
     * The signer runs for each attempt, and only for the API's hosts. A 401 then leads to no refresh.
     */
    ApiRequest signedBy(Consumer<OutgoingRequest> signer);

    /** What spans and errors show in place of the path. */
    ApiRequest describedAs(String pathTemplate);

    /** Returns the last reply whatever it says, in place of throwing on a failure. */
    ApiRequest acceptAnyStatus();

    /**
     * Sends the request and blocks until the whole reply is there.
     *
     * @throws ApiException {@code CONNECTOR_HTTP_FAILED} or {@code CONNECTOR_RATE_LIMITED} unless the reply is a
     *     success, and {@code CONNECTOR_HTTP_UNAVAILABLE} if none came
     * @throws ConnectorException {@code CONNECTOR_HOST_NOT_ALLOWED}, {@code CONNECTOR_PAYLOAD_TOO_LARGE} for a reply past
     *     the limit, or the failure of getting a fresh credential
     */
    ApiResponse send();

    /**
     * Sends the request and reads the JSON reply. Fields that {@code type} lacks are passed over.
     *
     * @throws ConnectorException as {@link #send()} does, and {@code CONNECTOR_HTTP_FAILED} if the reply is not JSON of
     *     that type
     */
    default <T> T send(Class<T> type) {
        return send().as(type);
    }

    /**
     * Streams the body of a successful reply to {@code target}, which is not closed. Once bytes were written there is
     * no retry. The response has no body of its own.
     *
     * @throws ConnectorException as {@link #send()} does
     */
    ApiResponse download(OutputStream target);

    /**
     * Streams the items of all pages. A page is fetched when the stream reaches it, with a deadline of its own. The stream
     * throws as {@link #send(Class)} does, and {@code CONNECTOR_HTTP_FAILED} where the list would end short or never end.
     *
     * @throws ConnectorException {@code CONNECTOR_ARGUMENT_INVALID} after {@link #acceptAnyStatus}
     */
    <T> Stream<T> items(Paging paging, Class<T> type);
}
