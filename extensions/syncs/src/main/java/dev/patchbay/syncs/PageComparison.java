package dev.patchbay.syncs;

import static dev.patchbay.error.ErrorCode.CONNECTOR_SYNC_FAILED;

import dev.patchbay.error.ConnectorException;
import dev.patchbay.error.Violation;
import dev.patchbay.schema.Json;
import dev.patchbay.sync.Sync;
import dev.patchbay.syncs.internal.RecordIndex;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Compares one page of the provider's records with the index, and collects what the application must be told. */
final class PageComparison<R> {
    private static final int MAX_ID_LENGTH = 512;

    private record Valid<R>(R record, long key, long fingerprint) {}

    /** The new fingerprint of each record that is to be delivered or deleted. */
    final Map<String, Long> changes = new LinkedHashMap<>();

    final List<R> upserted = new ArrayList<>();
    final List<String> deleted = new ArrayList<>();

    /** The index's key of each record that has an id. An invalid record counts, so that it is not taken for deleted. */
    final List<Long> present = new ArrayList<>();

    final List<ConnectorException> invalid = new ArrayList<>();
    int unidentified;

    /** How many of the upserted records the index does not have. */
    int added;

    PageComparison(
            Sync<?, R> sync,
            RecordIndex index,
            ToLongFunction<JsonNode> fingerprint,
            List<R> records,
            List<String> deletedIds) {
        // Of two versions of a record in one page, the later one counts.
        Map<String, Valid<R>> valid = new LinkedHashMap<>();
        for (R record : records) {
            String id = idOf(sync, record);
            if (id == null) {
                unidentified++;
                invalid.add(new ConnectorException(
                        CONNECTOR_SYNC_FAILED, "A record has no id of 1 to " + MAX_ID_LENGTH + " characters."));
                continue;
            }
            long key = index.keyOf(id);
            present.add(key);
            List<Violation> violations = sync.record().validate(record);
            if (violations.isEmpty()) {
                valid.put(
                        id,
                        new Valid<>(
                                record,
                                key,
                                fingerprint.applyAsLong(sync.record().reveal(record))));
            } else {
                invalid.add(ConnectorException.invalid(
                        CONNECTOR_SYNC_FAILED,
                        "The record " + Json.of(id),
                        violations.subList(0, Math.min(violations.size(), 5))));
            }
        }
        for (String id : deletedIds) {
            valid.remove(id);
            if (index.fingerprint(index.keyOf(id)) != RecordIndex.DELETED
                    && changes.put(id, RecordIndex.DELETED) == null) {
                deleted.add(id);
            }
        }
        valid.forEach((id, found) -> {
            long known = index.fingerprint(found.key());
            if (known != found.fingerprint()) {
                changes.put(id, found.fingerprint());
                upserted.add(found.record());
                added += known == RecordIndex.DELETED ? 1 : 0;
            }
        });
    }

    /** The same for two pages with the same ids. */
    long idsHash() {
        return present.stream().mapToLong(Long::longValue).sum();
    }

    private static <R> @Nullable String idOf(Sync<?, R> sync, R record) {
        String id;
        try {
            id = sync.idOf(record);
        } catch (RuntimeException malformedRecord) {
            return null;
        }
        return id == null || id.isBlank() || id.length() > MAX_ID_LENGTH || hasLoneSurrogate(id) ? null : id;
    }

    /** UTF-8 has no spelling for one, so two such ids would be stored alike. */
    private static boolean hasLoneSurrogate(String id) {
        return id.codePoints().anyMatch(point -> Character.getType(point) == Character.SURROGATE);
    }
}
