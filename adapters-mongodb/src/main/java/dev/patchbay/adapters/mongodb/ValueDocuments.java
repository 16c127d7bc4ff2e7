package dev.patchbay.adapters.mongodb;

import static com.mongodb.client.model.Filters.and;
import static com.mongodb.client.model.Filters.eq;
import static com.mongodb.client.model.Filters.gt;
import static com.mongodb.client.model.Filters.gte;
import static com.mongodb.client.model.Filters.lt;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.patchbay.connection.Tenant;
import dev.patchbay.spi.StoredValue;
import dev.patchbay.spi.ValueKey;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.util.HexFormat;
import org.bson.Document;
import org.bson.conversions.Bson;
import org.jspecify.annotations.Nullable;

/**
 * The stored format of values, and the filters that depend on it. The {@code _id} is the four parts of the key, joined by
 * NUL. No part can hold that character, so ids are unique and sort by tenant, namespace and name.
 */
final class ValueDocuments {
    static final String TEXT = "text";
    static final String EXPIRES_AT = "expiresAt";

    /** The expiry of a value that never expires. */
    static final long NEVER = Long.MAX_VALUE;

    /** Longer texts are compared by this digest, because an old and a new one might not fit one command together. */
    private static final String SHA_256 = "sha256";

    private static final int LONGEST_COMPARED = 8192;

    /** Sorts after the rest of any id, because no part of a key has this many characters. */
    private static final String PAST_ALL =
            Character.toString(Character.MAX_CODE_POINT).repeat(128);

    private static final Instant EARLIEST = Instant.ofEpochMilli(Long.MIN_VALUE);
    private static final Instant LATEST = Instant.ofEpochMilli(NEVER - 1);

    private ValueDocuments() {}

    static Document of(StoredValue value) {
        Document document = new Document("_id", id(value.key()))
                .append(TEXT, Texts.storable(value.value()))
                .append(EXPIRES_AT, millis(value.expiresAt()));
        return value.value().length() > LONGEST_COMPARED ? document.append(SHA_256, sha256(value.value())) : document;
    }

    static StoredValue read(Document document) {
        return new StoredValue(key(document), document.getString(TEXT), expiry(document));
    }

    static ValueKey key(Document document) {
        String[] parts = document.getString("_id").split("\0", -1);
        return new ValueKey(new Tenant(parts[0], parts[1]), parts[2], parts[3]);
    }

    static @Nullable Instant expiry(Document document) {
        long millis = document.getLong(EXPIRES_AT);
        return millis == NEVER ? null : Instant.ofEpochMilli(millis);
    }

    static String id(ValueKey key) {
        return idPrefix(key.tenant(), key.namespace()) + key.name();
    }

    /** What the ids of a tenant's values start with: those of one namespace, or with null all. */
    static String idPrefix(Tenant tenant, @Nullable String namespace) {
        return tenant.scope() + "\0" + tenant.identity() + "\0" + (namespace == null ? "" : namespace + "\0");
    }

    static Bson startingWith(String idPrefix) {
        return and(gte("_id", idPrefix), lt("_id", idPrefix + PAST_ALL));
    }

    static Bson live(Bson filter, Instant now) {
        return and(filter, gt(EXPIRES_AT, millis(now)));
    }

    static Bson holding(ValueKey key, String text, Instant now) {
        return live(
                and(eq(id(key)), text.length() > LONGEST_COMPARED ? eq(SHA_256, sha256(text)) : eq(TEXT, text)), now);
    }

    static long millis(@Nullable Instant instant) {
        if (instant == null) {
            return NEVER;
        }
        return (instant.isAfter(LATEST) ? LATEST : instant.isBefore(EARLIEST) ? EARLIEST : instant).toEpochMilli();
    }

    private static String sha256(String text) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java runtime has SHA-256", e);
        }
    }
}
