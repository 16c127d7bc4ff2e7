package dev.patchbay.http;

import dev.patchbay.error.ConnectorException;

/**
 * Calls a provider's API as one connection. Thread-safe.
 *
 * <p>The credential is fetched anew for every attempt, and sent only to the connection's API hosts, also after a
 * redirect. A rejected OAuth token is refreshed once and the request sent again. Private, loopback and link-local
 * targets, and plain HTTP, are refused unless the manager allows the host.
 */
public interface ApiClient {
    /**
     * Starts a request.
     *
     * @param path below the connection's base URL, or a whole URL. It is sent as written and may show in spans, so
     *     put values in {@code {placeholders}} and not in the text.
     * @param values one for each placeholder, in order; each is percent-encoded
     * @throws ConnectorException {@code CONNECTOR_ARGUMENT_INVALID} if the method is unusable, the values do not match
     *     the placeholders, or one is empty, {@code .} or {@code ..}
     */
    ApiRequest request(String method, String path, Object... values);

    default ApiRequest get(String path, Object... values) {
        return request("GET", path, values);
    }

    default ApiRequest post(String path, Object... values) {
        return request("POST", path, values);
    }

    default ApiRequest put(String path, Object... values) {
        return request("PUT", path, values);
    }

    default ApiRequest patch(String path, Object... values) {
        return request("PATCH", path, values);
    }

    default ApiRequest delete(String path, Object... values) {
        return request("DELETE", path, values);
    }
}
