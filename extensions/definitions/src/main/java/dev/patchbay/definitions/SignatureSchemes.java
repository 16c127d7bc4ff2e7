package dev.patchbay.definitions;

import dev.patchbay.error.ConnectorException;
import dev.patchbay.webhook.SignatureScheme;
import dev.patchbay.webhook.signature.HmacBuilder;
import dev.patchbay.webhook.signature.Signatures;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Reads a webhook's {@code signature}. */
final class SignatureSchemes {
    private static final Map<String, Supplier<SignatureScheme>> NAMED = Map.ofEntries(
            Map.entry("discordEvents", Signatures::discordEvents),
            Map.entry("discordInteractions", Signatures::discordInteractions),
            Map.entry("github", Signatures::github),
            Map.entry("gitlab", Signatures::gitlab),
            Map.entry("hubspot", Signatures::hubspot),
            Map.entry("linear", Signatures::linear),
            Map.entry("microsoftGraph", Signatures::microsoftGraph),
            Map.entry("sendgrid", Signatures::sendgrid),
            Map.entry("shopify", Signatures::shopify),
            Map.entry("slack", Signatures::slack),
            Map.entry("standardWebhooks", Signatures::standardWebhooks),
            Map.entry("stripe", Signatures::stripe),
            Map.entry("telegram", Signatures::telegram),
            Map.entry("twilio", Signatures::twilio),
            Map.entry("zoom", Signatures::zoom));

    private SignatureSchemes() {}

    /** Absent for {@code none}, and after a mistake. */
    static Optional<SignatureScheme> read(Setting signature) {
        if (!signature.isMap()) {
            List<String> names = Stream.concat(NAMED.keySet().stream().sorted(), Stream.of("none"))
                    .toList();
            return signature.oneOf(names).map(NAMED::get).map(Supplier::get);
        }
        try {
            return Optional.of(hmac(signature).build());
        } catch (ConnectorException | IllegalArgumentException e) {
            signature.skip();
            return signature.refuse(String.valueOf(e.getMessage()));
        }
    }

    private static HmacBuilder hmac(Setting signature) {
        HmacBuilder hmac = Signatures.hmac(
                signature.require("header", "X-Signature").word().orElse("X-Signature"));
        signature.get("prefix").text().ifPresent(hmac::prefix);
        signature.get("separator").text().ifPresent(hmac::separator);
        signature.get("algorithm").constant(HmacBuilder.Hash.class).ifPresent(hmac::algorithm);
        signature.get("encoding").constant(HmacBuilder.Encoding.class).ifPresent(hmac::encoding);
        signature.get("signs").text().ifPresent(hmac::signs);
        boolean millis = signature
                .get("timestampUnit")
                .oneOf(List.of("s", "ms", "1s", "1ms", "seconds", "milliseconds"))
                .filter(unit -> unit.contains("m"))
                .isPresent();
        signature
                .get("timestampHeader")
                .word()
                .ifPresent(name -> hmac.timestamp(name, millis ? TimeUnit.MILLISECONDS : TimeUnit.SECONDS));
        signature.get("tolerance").duration().ifPresent(hmac::tolerance);
        return hmac;
    }
}
