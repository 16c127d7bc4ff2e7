package dev.patchbay.syncs.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.patchbay.crypto.Secret;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collection;
import java.util.Set;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import tools.jackson.databind.JsonNode;

/** Makes keyed 64-bit hashes of one sync's ids and records. They are part of the stored format. Not thread-safe. */
public final class Fingerprints {
    private static final String ALGORITHM = "HmacSHA256";

    private final Mac mac;
    private final Set<String> ignored;

    /** The key comes from {@link #newKey}. */
    public Fingerprints(Secret key, Collection<String> ignoredFields) {
        this.ignored = Set.copyOf(ignoredFields);
        try {
            this.mac = Mac.getInstance(ALGORITHM);
            mac.init(new SecretKeySpec(Base64.getDecoder().decode(key.reveal()), ALGORITHM));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("Every JDK has " + ALGORITHM, e);
        }
    }

    /** Each sync has a random key, because a hash from the keyring would change at a key rotation. */
    public static Secret newKey() {
        byte[] key = new byte[32];
        new SecureRandom().nextBytes(key);
        return Secret.of(Base64.getEncoder().encodeToString(key));
    }

    /** Never zero, which marks a free slot in a {@link RecordTable}. */
    public long ofText(String text) {
        long hash = ByteBuffer.wrap(mac.doFinal(text.getBytes(UTF_8))).getLong();
        return hash == 0 ? 1 : hash;
    }

    /**
     * The order of fields makes no difference, and a null field equals an absent one.
     *
     * @param generation changes every fingerprint, so that all records are delivered again
     */
    public long ofRecord(JsonNode record, int generation) {
        StringBuilder text = new StringBuilder(256).append(generation);
        append(record, "", text);
        return RecordTable.asFingerprint(ofText(text.toString()));
    }

    private void append(JsonNode node, String path, StringBuilder to) {
        if (node.isObject()) {
            String[] names = node.propertyNames().toArray(new String[0]);
            Arrays.sort(names);
            to.append('{');
            for (String name : names) {
                String inner = ignored.isEmpty() ? "" : path + name;
                if (!node.get(name).isNull() && !ignored.contains(inner)) {
                    to.append(name.length()).append(':').append(name);
                    append(node.get(name), ignored.isEmpty() ? "" : inner + ".", to);
                }
            }
            to.append('}');
        } else if (node.isArray()) {
            to.append('[');
            node.forEach(item -> append(item, path, to));
            to.append(']');
        } else {
            String value = node.asString("");
            to.append(node.isString() ? '"' : '=')
                    .append(value.length())
                    .append(':')
                    .append(value);
        }
    }
}
