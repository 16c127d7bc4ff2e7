package dev.patchbay.crypto;

import static dev.patchbay.error.ErrorCode.CONNECTOR_BUILD_INVALID;
import static dev.patchbay.error.ErrorCode.CONNECTOR_DECRYPT_FAILED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_ENCRYPTION_SECRET_REQUIRED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_ENCRYPT_FAILED;

import dev.patchbay.error.ConnectorException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.macs.HMac;
import org.bouncycastle.crypto.params.KeyParameter;
import org.jspecify.annotations.Nullable;

/**
 * The keys that protect stored secrets: one that writes, and any number that only read. Immutable and thread-safe.
 *
 * <p>An envelope is the text {@code pb1.<key id>.<base64url>}. It opens only with its key and its {@link Binding}, and
 * any change to it is detected. It does not hide the plaintext's length, and it does not stop someone who can write to
 * the database from putting an older envelope back in the same place.
 */
public final class Keyring {
    private static final String FORMAT = "pb1.";
    private static final int MIN_SECRET_LENGTH = 32;
    private static final int HASH_BYTES = 12;
    private static final Pattern KEY_ID = Pattern.compile("[A-Za-z0-9_-]{1,64}");

    private final List<RingKey> keys;
    private final RingKey writer;
    private final String header;

    private Keyring(List<RingKey> keys) {
        this.keys = List.copyOf(keys);
        this.writer = keys.get(0);
        this.header = FORMAT + writer.id() + ".";
    }

    /**
     * AES-256-GCM with a key per tenant derived from {@code secret}. The secret is not stretched, so it must be random
     * and not a password.
     *
     * @throws ConnectorException {@code CONNECTOR_ENCRYPTION_SECRET_REQUIRED} if the secret is missing or has fewer
     *     than 32 characters
     */
    public static Keyring fromSecret(@Nullable String secret) {
        return derived("The encryption secret", secret);
    }

    /**
     * Writes with {@code PATCHBAY_SECRET}, and also reads with each of the comma-separated
     * {@code PATCHBAY_OTHER_SECRETS}. White space around a secret is dropped.
     *
     * @throws ConnectorException {@code CONNECTOR_ENCRYPTION_SECRET_REQUIRED} if a secret is missing or has fewer than
     *     32 characters
     */
    public static Keyring fromEnvironment() {
        String secret = System.getenv("PATCHBAY_SECRET");
        Keyring keyring = derived("PATCHBAY_SECRET", secret == null ? null : secret.strip());
        for (String other :
                System.getenv().getOrDefault("PATCHBAY_OTHER_SECRETS", "").split(",", -1)) {
            if (!other.isBlank()) {
                keyring = keyring.alsoReading(derived("A secret in PATCHBAY_OTHER_SECRETS", other.strip()));
            }
        }
        return keyring;
    }

    /**
     * Hands every value to a KMS or vault.
     *
     * @param keyId stored in each envelope to find this hook again: up to 64 letters, digits, {@code _} and {@code -}
     * @throws ConnectorException {@code CONNECTOR_BUILD_INVALID} if the key id is malformed
     */
    public static Keyring fromCipher(String keyId, CipherHook cipher) {
        if (!KEY_ID.matcher(keyId).matches()) {
            throw new ConnectorException(
                    CONNECTOR_BUILD_INVALID, "A key id must be 1 to 64 letters, digits, '_' or '-'.");
        }
        return new Keyring(List.of(new HookKey(keyId, cipher)));
    }

    private static Keyring derived(String name, @Nullable String secret) {
        if (secret == null || secret.isBlank() || secret.length() < MIN_SECRET_LENGTH) {
            String fault = secret == null || secret.isBlank()
                    ? "is missing"
                    : "has " + secret.length() + " characters, but needs 32 or more";
            throw new ConnectorException(
                    CONNECTOR_ENCRYPTION_SECRET_REQUIRED,
                    name + " " + fault + ". Make one with: openssl rand -base64 32");
        }
        return new Keyring(List.of(new DerivedKey(secret)));
    }

    /**
     * A keyring that writes as this one does, and also opens what {@code other} opens.
     *
     * @throws ConnectorException {@code CONNECTOR_BUILD_INVALID} if two ciphers have the same key id
     */
    public Keyring alsoReading(Keyring other) {
        List<RingKey> all = new ArrayList<>(keys);
        for (RingKey key : other.keys) {
            RingKey known = find(key.id());
            if (known == null) {
                all.add(key);
            } else if (known != key && key instanceof HookKey) {
                throw new ConnectorException(
                        CONNECTOR_BUILD_INVALID, "Two ciphers have the key id " + key.id() + ". Give each its own.");
            }
        }
        return new Keyring(all);
    }

    /**
     * Encrypts with the writing key, and returns the envelope.
     *
     * @throws ConnectorException {@code CONNECTOR_ENCRYPT_FAILED} if the cipher hook fails
     */
    public String seal(byte[] plaintext, Binding binding) {
        try {
            byte[] sealed = writer.encrypt(binding.tenant(), plaintext, binding.associatedData(header));
            return header + Base64.getUrlEncoder().withoutPadding().encodeToString(sealed);
        } catch (Exception e) {
            throw new ConnectorException(
                    CONNECTOR_ENCRYPT_FAILED,
                    "Key " + writer.id() + " could not encrypt (" + kindOf(e) + "). Check the cipher hook.");
        }
    }

    /**
     * Decrypts an envelope.
     *
     * @throws ConnectorException {@code CONNECTOR_DECRYPT_FAILED} if its key is missing, or it was altered or made for
     *     another binding
     */
    public byte[] open(String envelope, Binding binding) {
        boolean current = envelope.startsWith(header);
        RingKey key = current ? writer : readerOf(envelope);
        String keyHeader = current ? header : FORMAT + key.id() + ".";
        try {
            byte[] sealed = decode(envelope.substring(keyHeader.length()));
            return key.decrypt(binding.tenant(), sealed, binding.associatedData(keyHeader));
        } catch (Exception e) {
            throw new ConnectorException(
                    CONNECTOR_DECRYPT_FAILED,
                    "Key " + key.id() + " could not decrypt the value (" + kindOf(e) + "). If the key is reachable, the"
                            + " value was altered or moved from another tenant or field: restore it from a backup.");
        }
    }

    /** The JDK's decoder alone also takes padding, and ignores the spare bits of the last character. */
    private static byte[] decode(String base64) {
        byte[] bytes = Base64.getUrlDecoder().decode(base64);
        int rest = bytes.length % 3;
        if (rest != 0 && (rest == 1 ? "AQgw" : "AEIMQUYcgkosw048").indexOf(base64.charAt(base64.length() - 1)) < 0) {
            throw new IllegalArgumentException("Not the spelling that was written");
        }
        return bytes;
    }

    private RingKey readerOf(String envelope) {
        int idEnd = envelope.startsWith(FORMAT) ? envelope.indexOf('.', FORMAT.length()) : -1;
        String keyId = idEnd < 0 ? "" : envelope.substring(FORMAT.length(), idEnd);
        RingKey key = find(keyId);
        if (key == null) {
            throw new ConnectorException(
                    CONNECTOR_DECRYPT_FAILED,
                    KEY_ID.matcher(keyId).matches()
                            ? "The value was encrypted with key " + keyId + ", but this is a " + this
                                    + ". Add the secret that wrote it, with alsoReading or PATCHBAY_OTHER_SECRETS."
                            : "The value is not an envelope of format 1. It is damaged, or from a later release.");
        }
        return key;
    }

    /** Whether {@code text} is an envelope that another key than the writing one made. */
    public boolean needsResealing(String text) {
        return text.startsWith(FORMAT) && !text.startsWith(header);
    }

    /**
     * A short pseudonym for {@code parts} that cannot be guessed without the key. It changes with the writing key, and
     * with a cipher hook it differs between keyrings.
     */
    public String keyedHash(List<String> parts) {
        HMac mac = new HMac(new SHA256Digest());
        mac.init(new KeyParameter(writer.hashKey()));
        byte[] input = Binding.encode(List.of(parts));
        mac.update(input, 0, input.length);
        byte[] hash = new byte[mac.getMacSize()];
        mac.doFinal(hash, 0);
        return HexFormat.of().formatHex(hash, 0, HASH_BYTES);
    }

    private @Nullable RingKey find(String keyId) {
        for (RingKey key : keys) {
            if (key.id().equals(keyId)) {
                return key;
            }
        }
        return null;
    }

    /** A hook's exception may quote the plaintext, so only its type is passed on. */
    private static String kindOf(Exception failure) {
        if (failure instanceof InterruptedException) {
            Thread.currentThread().interrupt();
        }
        return failure.getClass().getName();
    }

    @Override
    public String toString() {
        return "Keyring" + keys.stream().map(RingKey::id).toList();
    }
}
