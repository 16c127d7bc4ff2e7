package dev.patchbay.syncs;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonInclude;
import dev.patchbay.connection.LastError;
import java.time.Instant;
import java.util.Comparator;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How far one started sync has come. The names of its fields are the stored format. */
@JsonAutoDetect(fieldVisibility = JsonAutoDetect.Visibility.NON_PRIVATE)
@JsonInclude(JsonInclude.Include.NON_NULL)
final class SyncProgress {
    /** Goes up with each write. A node that finds another number than its own has been taken over. */
    long version;

    /** The {@link SyncSettings#requests} that have been handled. */
    Map<String, Long> requests = Map.of();

    /** The mark of the last webhook that has been handled. */
    @Nullable
    String webhook;

    /** The account and the config that the checkpoint belongs to. */
    @Nullable
    Instant accountChangedAt;

    long configHash;

    long logStart;
    long logConfirmed;
    long records;

    /** Is part of each fingerprint, so raising it delivers every record again. */
    int generation;

    /** Null if the next pass must be a full one. */
    @Nullable
    String checkpoint;

    /** How many passes have begun. */
    long passes;

    @Nullable
    PassProgress pass;

    @Nullable
    PassProgress lastPass;

    @Nullable
    Instant lastSuccessAt;

    @Nullable
    Instant lastFullPassAt;

    boolean loaded;

    /** Whether the first load has ended and the application has not yet been told. */
    boolean loadUnannounced;

    /** When the next pass is due by the interval. */
    @Nullable
    Instant dueAt;

    /** Whether a pass is to begin as soon as none is under way. */
    boolean passWanted = true;

    long heldDeletions;
    long approvedDeletions;

    /** How many records without an id the last listing had whose deletions were not held. */
    long unidentified;

    @Nullable
    LastError lastError;

    boolean failing;

    /** The failures since the last page that went well. */
    int failures;

    /** The passes that were given up since one ended. */
    int restarts;

    /** The end of the backoff. */
    @Nullable
    Instant retryAt;

    /** The end of the wait that the provider has asked for. No request shortens it. */
    @Nullable
    Instant throttledUntil;

    /** Acts on the requests and the webhook that have come since the last turn. */
    void takeUp(SyncSettings settings, @Nullable String webhookMark) {
        for (SyncSettings.Request request : SyncSettings.Request.values()) {
            if (!Objects.equals(requests.get(request.name()), settings.requests.get(request.name()))) {
                takeUp(request);
            }
        }
        passWanted |= !Objects.equals(webhook, webhookMark);
        requests = settings.requests;
        webhook = webhookMark;
    }

    private void takeUp(SyncSettings.Request request) {
        switch (request) {
            case RUN -> {
                passWanted = true;
                retryAt = null;
            }
            case RESET -> startOver();
            case REDELIVER -> deliverAllAgain();
            case APPROVE -> {
                approvedDeletions = Math.max(approvedDeletions, heldDeletions);
                heldDeletions = 0;
                startOver();
            }
            case RETRY -> retryAt = null;
        }
    }

    /** Starts afresh on another account. A changed config may select other records, so it gets a full pass. */
    void follow(@Nullable Instant accountChanged, long config) {
        // A node of an older release drops the time when it rewrites the connection. That is no change of account.
        if (passes > 0 && accountChanged != null && !accountChanged.equals(accountChangedAt)) {
            deliverAllAgain();
            // The old account's records go without asking, however many there are.
            approvedDeletions = Integer.MAX_VALUE;
            heldDeletions = 0;
            throttledUntil = null;
        } else if (passes > 0 && configHash != config) {
            startOver();
        }
        accountChangedAt = accountChanged == null ? accountChangedAt : accountChanged;
        configHash = config;
    }

    /** After a restart the sync counts as failing until a pass ends, since it may fail at the same page again. */
    void wentWell() {
        failures = 0;
        failing &= restarts > 0;
        retryAt = null;
    }

    void end(PassProgress ended, Instant now, Instant nextDue) {
        if (ended.full()) {
            lastFullPassAt = now;
            approvedDeletions = 0;
            loadUnannounced = !loaded;
            loaded = true;
        }
        checkpoint = ended.nextCheckpoint;
        pass = null;
        lastPass = ended;
        lastSuccessAt = now;
        dueAt = nextDue;
        restarts = 0;
        failing = false;
    }

    /** Drops the checkpoint and the pass under way, so that a full pass comes next. */
    void startOver() {
        checkpoint = null;
        pass = null;
        passWanted = true;
        retryAt = null;
    }

    private void deliverAllAgain() {
        startOver();
        generation++;
        loaded = false;
    }

    Instant nextRunAt(Instant now) {
        Instant wanted = pass != null || passWanted || dueAt == null ? now : dueAt;
        return Stream.of(wanted, retryAt, throttledUntil)
                .filter(Objects::nonNull)
                .max(Comparator.naturalOrder())
                .orElseThrow();
    }
}
