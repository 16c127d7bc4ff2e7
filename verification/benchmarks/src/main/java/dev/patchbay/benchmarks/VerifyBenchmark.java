package dev.patchbay.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.stripe.exception.SignatureVerificationException;
import com.stripe.net.Webhook;
import dev.patchbay.crypto.Secret;
import dev.patchbay.http.WebRequest;
import dev.patchbay.testkit.WebhookSigner;
import dev.patchbay.webhook.SignatureScheme;
import dev.patchbay.webhook.Verdict;
import dev.patchbay.webhook.signature.Signatures;
import java.time.Instant;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Checks a Stripe signature and its time, starting from the 2 KB of bytes that arrived. Neither side parses the JSON. */
@State(Scope.Benchmark)
public class VerifyBenchmark {
    private final List<Secret> secrets = List.of(Secret.of("whsec_" + "k".repeat(32)));
    private final SignatureScheme stripe = Signatures.stripe();
    private final WebRequest request =
            WebhookSigner.stripe(secrets.get(0)).json("https://app.example.com/hook", Fixtures.event(2));
    private final String header = request.header("Stripe-Signature").orElseThrow();

    @Benchmark
    public Verdict.Accepted ours() {
        return (Verdict.Accepted) stripe.verify(request, secrets, Instant.now());
    }

    @Benchmark
    public boolean stripeJava() throws SignatureVerificationException {
        return Webhook.Signature.verifyHeader(
                new String(request.body(), UTF_8), header, secrets.get(0).reveal(), 300);
    }
}
