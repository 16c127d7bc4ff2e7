package dev.patchbay.internal.http;

import java.security.cert.CertPathValidatorException;
import java.security.cert.CertificateException;
import java.security.cert.CertificateExpiredException;
import java.security.cert.CertificateNotYetValidException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.net.ssl.SSLPeerUnverifiedException;
import org.jspecify.annotations.Nullable;

/** A request got no complete reply. The message names the kind of fault and holds nothing of the request. */
public final class NoReplyException extends Exception {
    private static final long serialVersionUID = 1L;

    private final boolean sent;
    private final boolean partlyDelivered;
    private final @Nullable String cure;

    NoReplyException(String message, boolean sent, boolean partlyDelivered) {
        this(message, sent, partlyDelivered, null);
    }

    private NoReplyException(String message, boolean sent, boolean partlyDelivered, @Nullable String cure) {
        super(message);
        this.sent = sent;
        this.partlyDelivered = partlyDelivered;
        this.cure = cure;
    }

    /** The proxy answered in the provider's place, so the request never left. */
    static NoReplyException refusedBy(String proxy, int status) {
        boolean passing = status == 408 || status == 429 || status >= 500;
        return new NoReplyException(
                proxy + " refused the connection with status " + status,
                false,
                false,
                passing ? null : "Allow the host at the proxy, or check the proxy's credentials.");
    }

    /** Returns a failure that says what is wrong with the server's certificate, if that was the cause. */
    static Optional<NoReplyException> ofCertificate(Exception failure) {
        List<Throwable> causes = Stream.<Throwable>iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(10)
                .toList();
        Predicate<Class<?>> caused = kind -> causes.stream().anyMatch(kind::isInstance);
        boolean otherName = causes.stream()
                .anyMatch(cause -> cause instanceof SSLPeerUnverifiedException
                        || (cause.getClass() == CertificateException.class
                                && String.valueOf(cause.getMessage())
                                        .matches("(?s)No (subject alternative|name matching).*")));
        if (caused.test(CertificateExpiredException.class) || caused.test(CertificateNotYetValidException.class)) {
            return certificate("has expired or is not valid yet", "Have it renewed, or check this machine's clock.");
        } else if (otherName) {
            return certificate("is for another host name", "Check the address.");
        } else if (caused.test(CertificateException.class) || caused.test(CertPathValidatorException.class)) {
            return certificate(
                    "is not trusted", "Add its issuer to the trust store, or to sslContext on the manager's builder.");
        }
        return Optional.empty();
    }

    private static Optional<NoReplyException> certificate(String fault, String cure) {
        return Optional.of(new NoReplyException("the server's SSL certificate " + fault, false, false, cure));
    }

    public String reason() {
        return String.valueOf(getMessage());
    }

    /** Whether the request may have reached the server. */
    public boolean sent() {
        return sent;
    }

    /** Whether some of the reply has gone to the caller's stream. */
    boolean partlyDelivered() {
        return partlyDelivered;
    }

    /** What someone must do, if the fault is one that no retry can mend. */
    Optional<String> cure() {
        return Optional.ofNullable(cure);
    }
}
