package dev.patchbay.syncs;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import dev.patchbay.connection.ConnectionKey;
import dev.patchbay.connection.Tenant;
import dev.patchbay.crypto.Secret;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;

/**
 * What the application has asked of one started sync. Only the application's calls write it, and only the sync's job
 * writes its {@link SyncProgress}, so neither can undo the other. The names of the fields are the stored format.
 */
@JsonAutoDetect(fieldVisibility = JsonAutoDetect.Visibility.NON_PRIVATE)
final class SyncSettings {
    /** Something that the job is to do once. The names are the stored format. */
    enum Request {
        RUN,
        RESET,
        REDELIVER,
        APPROVE,
        /** Try again without waiting out the backoff. */
        RETRY
    }

    String id = "";
    String connector = "";
    String account = "";
    String sync = "";

    /** JSON, with its secrets. */
    String parameters = "null";

    Secret fingerprintKey = Secret.of("");
    Instant createdAt = Instant.EPOCH;
    boolean paused;

    /** How often each {@link Request} has been made, by its name. The job compares this with what it has handled. */
    Map<String, Long> requests = new HashMap<>();

    void request(Request request) {
        requests.merge(request.name(), 1L, Long::sum);
    }

    ConnectionKey connection(Tenant tenant) {
        return new ConnectionKey(tenant, connector, account);
    }
}
