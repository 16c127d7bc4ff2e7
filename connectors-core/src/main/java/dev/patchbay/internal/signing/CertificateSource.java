package dev.patchbay.internal.signing;

import dev.patchbay.internal.Randoms;
import dev.patchbay.internal.Require;
import dev.patchbay.internal.UrlTemplate;
import dev.patchbay.internal.http.ClientCertificate;
import java.io.ByteArrayInputStream;
import java.security.GeneralSecurityException;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.ArrayList;
import java.util.List;

/** Where a way to sign in finds its client certificate and that certificate's key, both in PEM. */
public record CertificateSource(String certificate, SecretSource key) {
    public Inputs inputs() {
        return new Inputs(List.of(certificate), List.of(), List.of(key), this::check);
    }

    public ClientCertificate get(UrlTemplate.Values values) {
        return new ClientCertificate(
                privateKey(values),
                chain(values),
                Randoms.sha256(values.fill(certificate))
                        + Randoms.sha256(key.get(values).reveal()));
    }

    /** A key that belongs to another certificate would show only as a failed handshake. */
    public void check(UrlTemplate.Values values) {
        PrivateKey privateKey = privateKey(values);
        Certificate own = chain(values).get(0);
        boolean matches;
        try {
            Signature signature =
                    Signature.getInstance(privateKey.getAlgorithm().equals("EC") ? "SHA256withECDSA" : "SHA256withRSA");
            signature.initSign(privateKey);
            byte[] signed = signature.sign();
            signature.initVerify(own.getPublicKey());
            matches = signature.verify(signed);
        } catch (GeneralSecurityException otherKind) {
            matches = false;
        }
        if (!matches) {
            throw key.mustBe("the key of the first certificate");
        }
    }

    private PrivateKey privateKey(UrlTemplate.Values values) {
        try {
            return PrivateKeys.parse(key.get(values));
        } catch (GeneralSecurityException e) {
            throw key.mustBe("an unencrypted EC or RSA key in PEM");
        }
    }

    private List<Certificate> chain(UrlTemplate.Values values) {
        List<Certificate> chain = new ArrayList<>();
        try {
            for (Pem.Block block : Pem.blocks(values.fill(certificate), "CERTIFICATE")) {
                chain.add(CertificateFactory.getInstance("X.509")
                        .generateCertificate(new ByteArrayInputStream(block.content)));
                if (chain.size() > 1) {
                    chain.get(chain.size() - 2)
                            .verify(chain.get(chain.size() - 1).getPublicKey());
                }
            }
        } catch (GeneralSecurityException | IllegalArgumentException malformed) {
            chain.clear();
        }
        if (chain.isEmpty()) {
            String wanted = "a certificate in PEM, followed by those of its issuers if the provider needs them";
            throw Inputs.namesIn(List.of(certificate)).isEmpty()
                    ? Require.wrongDefinition("The client certificate must be " + wanted + ".")
                    : Inputs.invalid(certificate, "must be " + wanted);
        }
        return chain;
    }
}
