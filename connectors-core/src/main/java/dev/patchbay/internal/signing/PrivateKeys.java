package dev.patchbay.internal.signing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JOSEObjectType;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.JWSSigner;
import com.nimbusds.jose.crypto.ECDSASigner;
import com.nimbusds.jose.crypto.MACSigner;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import dev.patchbay.crypto.Secret;
import dev.patchbay.internal.Require;
import dev.patchbay.internal.Text;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.interfaces.ECPrivateKey;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bouncycastle.asn1.DERNull;
import org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.asn1.pkcs.RSAPrivateKey;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.asn1.x9.X9ObjectIdentifiers;
import org.jspecify.annotations.Nullable;

/** Reads an RSA or EC key in PEM (PKCS #8, PKCS #1 or SEC 1), and signs JSON Web Tokens. */
public final class PrivateKeys {
    private static final String WANTED = "an unencrypted EC key, or RSA key of 2048 bits or more, in PEM";

    private static final List<String> ASYMMETRIC =
            List.of("RS256", "RS384", "RS512", "PS256", "PS384", "PS512", "ES256", "ES384", "ES512");
    private static final List<String> SYMMETRIC = List.of("HS256", "HS384", "HS512");

    private PrivateKeys() {}

    /** The algorithm of that name, for a builder. */
    public static JWSAlgorithm algorithm(String name, boolean sharedSecretAllowed) {
        List<String> known = Stream.concat(
                        ASYMMETRIC.stream(), sharedSecretAllowed ? SYMMETRIC.stream() : Stream.empty())
                .toList();
        if (!known.contains(name)) {
            throw Require.wrongDefinition(
                    "The algorithm " + Text.quote(name) + " is not supported. Use one of " + known + ".");
        }
        return JWSAlgorithm.parse(name);
    }

    /** Whether the text is meant as a private key, usable or not. */
    public static boolean isPem(Secret secret) {
        return secret.reveal().contains("PRIVATE KEY-----");
    }

    /** What a key must be like for this algorithm, for a message. */
    public static String wantedFor(@Nullable JWSAlgorithm algorithm) {
        if (algorithm == null) {
            return WANTED;
        } else if (JWSAlgorithm.Family.HMAC_SHA.contains(algorithm)) {
            return "a shared secret";
        }
        return (JWSAlgorithm.Family.EC.contains(algorithm)
                        ? "an unencrypted EC key on the curve of " + algorithm
                        : "an unencrypted RSA key of 2048 bits or more")
                + ", in PEM";
    }

    /**
     * Signs with the first of {@code algorithms} that fits the key. Without any, an RSA key signs with RS256 and an EC
     * key as its curve demands. Returns nothing if the key is unusable, or fits none.
     */
    public static Optional<SignedJWT> sign(
            JWTClaimsSet claims, Secret key, @Nullable String keyId, List<JWSAlgorithm> algorithms) {
        try {
            boolean shared = !algorithms.isEmpty() && JWSAlgorithm.Family.HMAC_SHA.containsAll(algorithms);
            JWSSigner signer = shared ? new MACSigner(paddedSecret(key)) : signerOf(parse(key));
            JWSAlgorithm usual =
                    signer instanceof ECDSASigner curve ? curve.supportedECDSAAlgorithm() : JWSAlgorithm.RS256;
            JWSAlgorithm algorithm = algorithms.isEmpty() || algorithms.contains(usual)
                    ? usual
                    : algorithms.stream()
                            .filter(signer.supportedJWSAlgorithms()::contains)
                            .findFirst()
                            .orElseThrow();
            SignedJWT jwt = new SignedJWT(
                    new JWSHeader.Builder(algorithm)
                            .type(JOSEObjectType.JWT)
                            .keyID(keyId)
                            .build(),
                    claims);
            jwt.sign(signer);
            return Optional.of(jwt);
        } catch (JOSEException | GeneralSecurityException | RuntimeException unusable) {
            // The reason is dropped, because a parser's message may quote the key.
            return Optional.empty();
        }
    }

    public static boolean canSign(@Nullable Secret key, @Nullable JWSAlgorithm algorithm) {
        return key != null
                && sign(
                                new JWTClaimsSet.Builder().build(),
                                key,
                                null,
                                Stream.ofNullable(algorithm).toList())
                        .isPresent();
    }

    private static JWSSigner signerOf(PrivateKey key) throws JOSEException {
        return key instanceof ECPrivateKey curve ? new ECDSASigner(curve) : new RSASSASigner(key);
    }

    /** Nimbus refuses the short secrets that some providers issue. HMAC pads a key with zeros anyway, so this changes no signature. */
    private static byte[] paddedSecret(Secret key) {
        byte[] bytes = key.reveal().getBytes(UTF_8);
        return Arrays.copyOf(bytes, Math.max(bytes.length, 64));
    }

    static PrivateKey parse(Secret pem) throws GeneralSecurityException {
        try {
            PrivateKeyInfo info =
                    asPkcs8(Pem.blocks(pem.reveal(), "PRIVATE KEY").get(0));
            boolean curve = info.getPrivateKeyAlgorithm().getAlgorithm().equals(X9ObjectIdentifiers.id_ecPublicKey);
            return KeyFactory.getInstance(curve ? "EC" : "RSA")
                    .generatePrivate(new PKCS8EncodedKeySpec(info.getEncoded()));
        } catch (IOException | RuntimeException malformed) {
            throw new GeneralSecurityException("No private key");
        }
    }

    private static PrivateKeyInfo asPkcs8(Pem.Block block) throws IOException {
        if (block.label.startsWith("RSA")) {
            return new PrivateKeyInfo(
                    new AlgorithmIdentifier(PKCSObjectIdentifiers.rsaEncryption, DERNull.INSTANCE),
                    RSAPrivateKey.getInstance(block.content));
        } else if (block.label.startsWith("EC")) {
            var key = org.bouncycastle.asn1.sec.ECPrivateKey.getInstance(block.content);
            return new PrivateKeyInfo(
                    new AlgorithmIdentifier(X9ObjectIdentifiers.id_ecPublicKey, key.getParametersObject()), key);
        }
        return PrivateKeyInfo.getInstance(block.content);
    }
}
