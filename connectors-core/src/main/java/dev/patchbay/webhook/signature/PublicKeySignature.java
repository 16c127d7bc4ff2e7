package dev.patchbay.webhook.signature;

import dev.patchbay.crypto.Secret;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.bouncycastle.asn1.sec.SECObjectIdentifiers;
import org.bouncycastle.crypto.CipherParameters;
import org.bouncycastle.crypto.Signer;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.params.ECNamedDomainParameters;
import org.bouncycastle.crypto.params.ECPublicKeyParameters;
import org.bouncycastle.crypto.params.Ed25519PublicKeyParameters;
import org.bouncycastle.crypto.signers.DSADigestSigner;
import org.bouncycastle.crypto.signers.ECDSASigner;
import org.bouncycastle.crypto.signers.Ed25519Signer;
import org.bouncycastle.crypto.util.PublicKeyFactory;

/** On BouncyCastle, because it validates keys and early JDK 17 releases accept a blank ECDSA signature. */
record PublicKeySignature(KeyFormat keyFormat, KeyParser parser, Supplier<Signer> signers)
        implements SignatureAlgorithm {
    // Unlike a MAC, each signature costs a pass over the body.
    private static final int MAX_SIGNATURES = 16;
    // The longest DER form of a P-256 signature; Ed25519 needs 64.
    private static final int MAX_SIGNATURE_BYTES = 72;

    interface KeyParser {
        CipherParameters parse(byte[] key) throws IOException;
    }

    static PublicKeySignature ed25519(KeyFormat keyFormat) {
        return new PublicKeySignature(keyFormat, Ed25519PublicKeyParameters::new, Ed25519Signer::new);
    }

    static PublicKeySignature ecdsaP256() {
        return new PublicKeySignature(
                KeyFormat.BASE64,
                PublicKeySignature::p256,
                () -> new DSADigestSigner(new ECDSASigner(), new SHA256Digest()));
    }

    @Override
    public boolean canUse(Secret secret) {
        return key(secret).isPresent();
    }

    @Override
    public boolean verifies(Secret secret, List<byte[]> message, List<byte[]> signatures) throws Rejection {
        if (signatures.size() > MAX_SIGNATURES) {
            throw new Rejection("The request has more than " + MAX_SIGNATURES + " public-key signatures.");
        }
        return key(secret)
                .filter(key -> signatures.stream().anyMatch(signature -> verifies(key, message, signature)))
                .isPresent();
    }

    private boolean verifies(CipherParameters key, List<byte[]> message, byte[] signature) {
        if (signature.length > MAX_SIGNATURE_BYTES) {
            return false;
        }
        Signer signer = signers.get();
        signer.init(false, key);
        message.forEach(part -> signer.update(part, 0, part.length));
        return signer.verifySignature(signature);
    }

    private Optional<CipherParameters> key(Secret secret) {
        try {
            return Optional.of(parser.parse(keyFormat.read(secret)));
        } catch (IOException | RuntimeException malformed) {
            return Optional.empty();
        }
    }

    private static CipherParameters p256(byte[] subjectPublicKeyInfo) throws IOException {
        if (PublicKeyFactory.createKey(subjectPublicKeyInfo) instanceof ECPublicKeyParameters key
                && key.getParameters() instanceof ECNamedDomainParameters curve
                && curve.getName().equals(SECObjectIdentifiers.secp256r1)) {
            return key;
        }
        throw new IOException("Not a P-256 key");
    }
}
