package dev.patchbay.webhook.signature;

import dev.patchbay.crypto.Secret;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.List;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

final class Hmac implements SignatureAlgorithm {
    private final String algorithm;
    private final KeyFormat keyFormat;
    // Never keyed, only cloned, which spares each call the search through the security providers.
    private final Mac prototype;

    Hmac(HmacBuilder.Hash hash, KeyFormat keyFormat) {
        this.algorithm = "Hmac" + hash.name();
        this.keyFormat = keyFormat;
        try {
            prototype = Mac.getInstance(algorithm, Mac.getInstance(algorithm).getProvider());
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("This JVM's security providers lack " + algorithm, e);
        }
    }

    static Hmac sha256() {
        return new Hmac(HmacBuilder.Hash.SHA256, KeyFormat.TEXT);
    }

    @Override
    public boolean canUse(Secret secret) {
        return keyFormat.read(secret).length > 0;
    }

    @Override
    public boolean verifies(Secret secret, List<byte[]> message, List<byte[]> signatures) {
        byte[] key = keyFormat.read(secret);
        if (key.length == 0) {
            return false;
        }
        byte[] expected = mac(key, message);
        for (byte[] signature : signatures) {
            if (MessageDigest.isEqual(expected, signature)) {
                return true;
            }
        }
        return false;
    }

    byte[] sign(Secret secret, byte[] message) {
        return mac(keyFormat.read(secret), List.of(message));
    }

    private byte[] mac(byte[] key, List<byte[]> message) {
        try {
            Mac mac = fresh();
            mac.init(new SecretKeySpec(key, algorithm));
            for (byte[] part : message) {
                mac.update(part);
            }
            return mac.doFinal();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("This JVM's security provider refuses the key for " + algorithm, e);
        }
    }

    private Mac fresh() throws GeneralSecurityException {
        try {
            return (Mac) prototype.clone();
        } catch (CloneNotSupportedException e) {
            return Mac.getInstance(algorithm);
        }
    }
}
