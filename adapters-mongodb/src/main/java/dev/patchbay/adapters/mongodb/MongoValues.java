package dev.patchbay.adapters.mongodb;

import static com.mongodb.client.model.Filters.and;
import static com.mongodb.client.model.Filters.eq;
import static com.mongodb.client.model.Filters.gt;
import static com.mongodb.client.model.Filters.in;
import static com.mongodb.client.model.Filters.lt;
import static com.mongodb.client.model.Filters.lte;
import static dev.patchbay.adapters.mongodb.ValueDocuments.EXPIRES_AT;
import static dev.patchbay.adapters.mongodb.ValueDocuments.TEXT;
import static dev.patchbay.adapters.mongodb.ValueDocuments.holding;
import static dev.patchbay.adapters.mongodb.ValueDocuments.id;
import static dev.patchbay.adapters.mongodb.ValueDocuments.idPrefix;
import static dev.patchbay.adapters.mongodb.ValueDocuments.live;
import static dev.patchbay.adapters.mongodb.ValueDocuments.millis;
import static dev.patchbay.adapters.mongodb.ValueDocuments.startingWith;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.mongodb.ErrorCategory;
import com.mongodb.MongoBulkWriteException;
import com.mongodb.client.FindIterable;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.MongoCursor;
import com.mongodb.client.model.BulkWriteOptions;
import com.mongodb.client.model.DeleteOptions;
import com.mongodb.client.model.IndexOptions;
import com.mongodb.client.model.Indexes;
import com.mongodb.client.model.Projections;
import com.mongodb.client.model.ReplaceOneModel;
import com.mongodb.client.model.ReplaceOptions;
import dev.patchbay.connection.Page;
import dev.patchbay.connection.Tenant;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.error.ErrorCode;
import dev.patchbay.spi.ListedValue;
import dev.patchbay.spi.StoredValue;
import dev.patchbay.spi.ValueKey;
import dev.patchbay.spi.ValueStore;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.bson.Document;
import org.bson.conversions.Bson;
import org.jspecify.annotations.Nullable;

/** One document for each value. Every write is conditional on that one document, so none needs a transaction. */
final class MongoValues implements ValueStore {
    private static final Bson BY_ID = Indexes.ascending("_id");
    private static final Bson BY_EXPIRY = Indexes.ascending(EXPIRES_AT);
    private static final ReplaceOptions UPSERT = new ReplaceOptions().upsert(true);
    private static final BulkWriteOptions UNORDERED = new BulkWriteOptions().ordered(false);
    private static final int IDS_PER_COMMAND = 1000;

    /** A page of a scan ends early once it holds this much text. */
    private static final long SCAN_CHARACTERS = 8 << 20;

    private final MongoCollection<Document> documents;

    MongoValues(MongoCollection<Document> documents) {
        this.documents = documents;
    }

    /** It is no TTL index, because the manager's clock decides what has expired. Being partial, it serves purges alone. */
    void createIndexes() {
        documents.createIndex(
                BY_EXPIRY, new IndexOptions().partialFilterExpression(lt(EXPIRES_AT, ValueDocuments.NEVER)));
    }

    @Override
    public Optional<StoredValue> get(ValueKey key, Instant now) {
        return Optional.ofNullable(documents.find(live(eq(id(key)), now)).first())
                .map(ValueDocuments::read);
    }

    @Override
    public List<StoredValue> getAll(Collection<ValueKey> keys, Instant now) {
        List<StoredValue> found = new ArrayList<>();
        among(keys)
                .forEach(ids ->
                        documents.find(live(ids, now)).map(ValueDocuments::read).into(found));
        return found;
    }

    @Override
    public void put(StoredValue value) {
        putAll(List.of(value));
    }

    @Override
    public void putAll(Collection<StoredValue> values) {
        write(values.stream()
                .map(value -> new ReplaceOneModel<>(eq(id(value.key())), ValueDocuments.of(value), UPSERT))
                .toList());
    }

    @Override
    public boolean putIfAbsent(StoredValue value, Instant now) {
        return !putAllIfAbsent(List.of(value), now).isEmpty();
    }

    /** Each write replaces an expired document or inserts one. A live document makes that insert a duplicate. */
    @Override
    public Set<ValueKey> putAllIfAbsent(Collection<StoredValue> values, Instant now) {
        List<ValueKey> keys = values.stream().map(StoredValue::key).toList();
        Set<ValueKey> stored = new HashSet<>(keys);
        try {
            write(values.stream()
                    .map(value -> new ReplaceOneModel<>(
                            and(eq(id(value.key())), lte(EXPIRES_AT, millis(now))), ValueDocuments.of(value), UPSERT))
                    .toList());
        } catch (MongoBulkWriteException e) {
            if (e.getWriteConcernError() != null
                    || e.getWriteErrors().stream()
                            .anyMatch(error -> error.getCategory() != ErrorCategory.DUPLICATE_KEY)) {
                throw e;
            }
            e.getWriteErrors().forEach(error -> stored.remove(keys.get(error.getIndex())));
        }
        return stored;
    }

    @Override
    public boolean compareAndSet(String expected, StoredValue value, Instant now) {
        return documents
                        .replaceOne(holding(value.key(), expected, now), ValueDocuments.of(value))
                        .getMatchedCount()
                == 1;
    }

    @Override
    public int replaceTexts(Map<StoredValue, String> newTexts, Instant now) {
        List<ReplaceOneModel<Document>> changes = new ArrayList<>();
        newTexts.forEach((seen, text) -> changes.add(new ReplaceOneModel<>(
                holding(seen.key(), seen.value(), now),
                ValueDocuments.of(new StoredValue(seen.key(), text, seen.expiresAt())))));
        return write(changes);
    }

    @Override
    public boolean compareAndDelete(ValueKey key, String expected, Instant now) {
        return documents.deleteOne(holding(key, expected, now)).getDeletedCount() == 1;
    }

    @Override
    public Optional<StoredValue> take(ValueKey key, Instant now) {
        return Optional.ofNullable(documents.findOneAndDelete(live(eq(id(key)), now)))
                .map(ValueDocuments::read);
    }

    @Override
    public long increment(ValueKey key, long delta, @Nullable Instant expiresAt, Instant now) {
        while (true) {
            StoredValue old = get(key, now).orElse(null);
            long sum = old == null ? delta : add(old.value(), delta);
            StoredValue next = new StoredValue(key, Long.toString(sum), old == null ? expiresAt : old.expiresAt());
            if (old == null ? putIfAbsent(next, now) : compareAndSet(old.value(), next, now)) {
                return sum;
            }
        }
    }

    @Override
    public List<StoredValue> list(ValueKey prefix, @Nullable String afterName, int limit, Instant now) {
        return limit == 0
                ? List.of()
                : first(under(prefix, afterName, now), BY_ID, limit)
                        .map(ValueDocuments::read)
                        .into(new ArrayList<>());
    }

    @Override
    public List<ListedValue> list(
            ValueKey prefix, @Nullable String afterName, int limit, long maxValueBytes, Instant now) {
        Document bytes = new Document("$strLenBytes", "$" + TEXT);
        Document small = new Document("$lte", List.of(bytes, maxValueBytes));
        Document fields = new Document(EXPIRES_AT, 1)
                .append("bytes", bytes)
                .append(TEXT, new Document("$cond", List.of(small, "$" + TEXT, "$$REMOVE")));
        return limit == 0
                ? List.of()
                : first(under(prefix, afterName, now), BY_ID, limit)
                        .projection(fields)
                        .map(found -> new ListedValue(
                                ValueDocuments.key(found),
                                found.getInteger("bytes"),
                                found.getString(TEXT),
                                ValueDocuments.expiry(found)))
                        .into(new ArrayList<>());
    }

    @Override
    public long count(ValueKey prefix, Instant now) {
        return documents.countDocuments(under(prefix, null, now));
    }

    @Override
    public Page<StoredValue> scan(@Nullable String cursor, int limit, Instant now) {
        List<StoredValue> values = new ArrayList<>();
        long characters = 0;
        try (MongoCursor<Document> found = first(
                        live(gt("_id", cursor == null ? "" : decode(cursor)), now), BY_ID, limit)
                .cursor()) {
            while (found.hasNext()) {
                StoredValue value = ValueDocuments.read(found.next());
                values.add(value);
                characters += value.value().length();
                if (values.size() == limit || characters > SCAN_CHARACTERS) {
                    return new Page<>(
                            values,
                            Base64.getUrlEncoder()
                                    .withoutPadding()
                                    .encodeToString(id(value.key()).getBytes(UTF_8)));
                }
            }
        }
        return new Page<>(values, null);
    }

    @Override
    public int deleteKeys(Collection<ValueKey> keys, Instant now) {
        return among(keys).stream()
                .mapToInt(ids -> (int) documents.deleteMany(live(ids, now)).getDeletedCount())
                .sum();
    }

    @Override
    public int deleteByPrefix(ValueKey prefix, int limit, Instant now) {
        return deleteFirst(under(prefix, null, now), BY_ID, limit);
    }

    @Override
    public void deleteAll(Tenant tenant, @Nullable String namespace) {
        documents.deleteMany(startingWith(idPrefix(tenant, namespace)));
    }

    @Override
    public int purge(Instant now, int limit) {
        return deleteFirst(lte(EXPIRES_AT, millis(now)), BY_EXPIRY, limit);
    }

    /** MongoDB has no limit on a delete, so the ids are read first. Another caller may then be quicker with some. */
    private int deleteFirst(Bson filter, Bson index, int limit) {
        int deleted = 0;
        for (boolean more = true; more && deleted < limit; ) {
            int wanted = Math.min(limit - deleted, IDS_PER_COMMAND);
            List<String> ids = first(filter, index, wanted)
                    .projection(Projections.include("_id"))
                    .map(found -> found.getString("_id"))
                    .into(new ArrayList<>());
            if (!ids.isEmpty()) {
                deleted += (int) documents
                        .deleteMany(and(in("_id", ids), filter), new DeleteOptions().hint(BY_ID))
                        .getDeletedCount();
            }
            more = ids.size() == wanted;
        }
        return deleted;
    }

    private FindIterable<Document> first(Bson filter, Bson index, int limit) {
        return documents.find(filter).hint(index).sort(index).limit(limit);
    }

    /** Returns how many documents matched. */
    private int write(List<ReplaceOneModel<Document>> writes) {
        return writes.isEmpty() ? 0 : documents.bulkWrite(writes, UNORDERED).getMatchedCount();
    }

    private static Bson under(ValueKey prefix, @Nullable String afterName, Instant now) {
        Bson range = startingWith(id(prefix));
        return live(
                afterName == null
                        ? range
                        : and(range, gt("_id", idPrefix(prefix.tenant(), prefix.namespace()) + afterName)),
                now);
    }

    /** Filters that together pick these keys. */
    private static List<Bson> among(Collection<ValueKey> keys) {
        List<String> ids = keys.stream().map(ValueDocuments::id).toList();
        List<Bson> filters = new ArrayList<>();
        for (int start = 0; start < ids.size(); start += IDS_PER_COMMAND) {
            filters.add(in("_id", ids.subList(start, Math.min(start + IDS_PER_COMMAND, ids.size()))));
        }
        return filters;
    }

    private static String decode(String cursor) {
        try {
            return new String(Base64.getUrlDecoder().decode(cursor), UTF_8);
        } catch (IllegalArgumentException e) {
            throw new ConnectorException(
                    ErrorCode.CONNECTOR_ARGUMENT_INVALID, "The cursor is malformed. Use that of the previous page.", e);
        }
    }

    private static long add(String counter, long delta) {
        try {
            return Math.addExact(Long.parseLong(counter), delta);
        } catch (NumberFormatException | ArithmeticException e) {
            throw new ConnectorException(
                    ErrorCode.CONNECTOR_ARGUMENT_INVALID,
                    "The value is no counter, or the sum is past 64 bits. Delete it or use another name.");
        }
    }
}
