package dev.patchbay.crypto;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.SecretKey;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.generators.HKDFBytesGenerator;
import org.bouncycastle.crypto.params.HKDFParameters;
import org.jspecify.annotations.Nullable;

/** AES-256-GCM under a key per tenant, derived from one secret by HKDF-SHA256. Writes nonce, ciphertext, tag. */
final class DerivedKey implements RingKey {
    private static final byte[] SALT = "patchbay-v1".getBytes(UTF_8);
    private static final int KEY_BYTES = 32;
    private static final int ID_BYTES = 6;
    private static final int NONCE_BYTES = 12;
    private static final int TAG_BYTES = 16;
    private static final int CACHED_TENANTS = 50_000;
    private static final int POOLED_CIPHERS = 64;

    // The first of HKDF's two steps is the same for every tenant, so it is done once.
    private final byte[] extracted;
    private final String id;
    private final byte[] hashKey;
    private final SecureRandom random = new SecureRandom();
    private final Cache<List<String>, SecretKey> tenantKeys = Caffeine.newBuilder()
            .maximumSize(CACHED_TENANTS)
            .executor(Runnable::run)
            .build();
    // A pool and not a ThreadLocal, which virtual threads would fill anew for every call.
    private final AtomicReferenceArray<@Nullable Cipher> idleCiphers = new AtomicReferenceArray<>(POOLED_CIPHERS);

    DerivedKey(String secret) {
        this.extracted = new HKDFBytesGenerator(new SHA256Digest()).extractPRK(SALT, secret.getBytes(UTF_8));
        this.id = HexFormat.of().formatHex(derive("key-id", List.of()), 0, ID_BYTES);
        this.hashKey = derive("hash-key", List.of());
    }

    @Override
    public String id() {
        return id;
    }

    @Override
    public byte[] hashKey() {
        return hashKey;
    }

    @Override
    public byte[] encrypt(List<String> tenant, byte[] plaintext, byte[] associatedData)
            throws GeneralSecurityException {
        byte[] nonce = new byte[NONCE_BYTES];
        random.nextBytes(nonce);
        byte[] sealed = Arrays.copyOf(nonce, NONCE_BYTES + plaintext.length + TAG_BYTES);
        Cipher cipher = borrow(Cipher.ENCRYPT_MODE, tenant, sealed, associatedData);
        cipher.doFinal(plaintext, 0, plaintext.length, sealed, NONCE_BYTES);
        idleCiphers.lazySet(slot(), cipher);
        return sealed;
    }

    @Override
    public byte[] decrypt(List<String> tenant, byte[] sealed, byte[] associatedData) throws GeneralSecurityException {
        if (sealed.length < NONCE_BYTES + TAG_BYTES) {
            throw new AEADBadTagException("The ciphertext is cut short");
        }
        Cipher cipher = borrow(Cipher.DECRYPT_MODE, tenant, sealed, associatedData);
        byte[] plaintext = cipher.doFinal(sealed, NONCE_BYTES, sealed.length - NONCE_BYTES);
        idleCiphers.lazySet(slot(), cipher);
        return plaintext;
    }

    private Cipher borrow(int mode, List<String> tenant, byte[] sealed, byte[] associatedData)
            throws GeneralSecurityException {
        Cipher idle = idleCiphers.getAndSet(slot(), null);
        Cipher cipher = idle != null ? idle : Cipher.getInstance("AES/GCM/NoPadding");
        cipher.init(mode, keyOf(tenant), new GCMParameterSpec(TAG_BYTES * Byte.SIZE, sealed, 0, NONCE_BYTES));
        cipher.updateAAD(associatedData);
        return cipher;
    }

    private static int slot() {
        return Thread.currentThread().hashCode() & (POOLED_CIPHERS - 1);
    }

    /** Hits go unrecorded: keeping the order of use would cost more than deriving a key again now and then. */
    private SecretKey keyOf(List<String> tenant) {
        SecretKey known = tenantKeys.policy().getIfPresentQuietly(tenant);
        return known != null
                ? known
                : tenantKeys.get(tenant, parts -> new SecretKeySpec(derive("tenant-key", parts), "AES"));
    }

    private byte[] derive(String purpose, List<String> parts) {
        HKDFBytesGenerator hkdf = new HKDFBytesGenerator(new SHA256Digest());
        hkdf.init(HKDFParameters.skipExtractParameters(extracted, Binding.encode(List.of(List.of(purpose), parts))));
        byte[] key = new byte[KEY_BYTES];
        hkdf.generateBytes(key, 0, KEY_BYTES);
        return key;
    }
}
