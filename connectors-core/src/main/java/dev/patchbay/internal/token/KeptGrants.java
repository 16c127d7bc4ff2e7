package dev.patchbay.internal.token;

import dev.patchbay.connection.ConnectionKey;
import dev.patchbay.internal.store.Storage;
import dev.patchbay.internal.store.ValueNamespace;
import dev.patchbay.spi.StoredValue;
import dev.patchbay.spi.ValueKey;
import java.time.Duration;

/** Remembers which connections were deleted without revoking, so that a refresh which ends afterwards revokes nothing either. */
public record KeptGrants(Storage storage) {
    private static final Duration REMEMBERED_FOR = Duration.ofDays(1);

    /** Call it before the connection is deleted. */
    public void mark(ConnectionKey key, String connectionId) {
        storage.values(
                "adapter.value.put",
                (values, now) -> values.putIfAbsent(
                        new StoredValue(valueKey(key, connectionId), "kept", now.plus(REMEMBERED_FOR)), now));
    }

    boolean isMarked(ConnectionKey key, String connectionId) {
        return storage.values("adapter.value.get", (values, now) -> values.get(valueKey(key, connectionId), now))
                .isPresent();
    }

    private static ValueKey valueKey(ConnectionKey key, String connectionId) {
        return ValueNamespace.ofAuthorizations(key.tenant()).key("kept/" + connectionId);
    }
}
