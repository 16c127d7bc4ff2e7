package dev.patchbay.connection;

import dev.patchbay.error.ConnectorException;
import dev.patchbay.error.ErrorCode;
import java.time.Instant;
import java.util.Optional;

/** An entry that holds no value, and reads it from the state whenever it is asked. */
record DeferredEntry(State state, String name, long size, Optional<Instant> expiresAt) implements State.Entry {
    @Override
    public <T> T value(Class<T> type) {
        return state.get(name, type)
                .orElseThrow(() -> new ConnectorException(
                        ErrorCode.CONNECTOR_CONFLICT, "The value was deleted after it was listed. List again."));
    }
}
