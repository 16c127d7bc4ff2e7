package dev.patchbay.webhook.signature;

import dev.patchbay.error.ConnectorException;
import dev.patchbay.internal.Require;
import dev.patchbay.internal.Text;
import dev.patchbay.webhook.SignatureScheme;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Describes the HMAC of a vendor that has no ready scheme. With no options it is HMAC-SHA256 of the body in lower-case
 * hex, keyed with the secret's UTF-8 bytes. A wrong option, or one set twice, throws {@code CONNECTOR_BUILD_INVALID}.
 */
public final class HmacBuilder {
    /** The HMAC's hash function. */
    public enum Hash {
        SHA1,
        SHA256,
        SHA384,
        SHA512
    }

    /** How the signature is written. */
    public enum Encoding {
        /** Lower case. */
        HEX,
        /** The standard alphabet, padded. */
        BASE64
    }

    private final String header;
    private @Nullable String prefix;
    private @Nullable String separator;
    private @Nullable Hash hash;
    private @Nullable Encoding encoding;
    private @Nullable String layout;
    private @Nullable String timestampHeader;
    private TimeUnit timestampUnit = TimeUnit.SECONDS;
    private @Nullable Duration tolerance;
    private @Nullable String eventIdHeader;
    private @Nullable String eventIdPointer;
    private @Nullable String accountIdPointer;

    HmacBuilder(String header) {
        this.header = headerName(header);
    }

    /** What stands before the signature, such as {@code sha256=}. */
    public HmacBuilder prefix(String text) {
        prefix = Require.once(prefix, text, "prefix");
        return this;
    }

    /** For a header that lists several signatures. Entries without the prefix are ignored. */
    public HmacBuilder separator(String text) {
        separator = Require.once(separator, text, "separator");
        return this;
    }

    public HmacBuilder algorithm(Hash function) {
        hash = Require.once(hash, function, "algorithm");
        return this;
    }

    public HmacBuilder encoding(Encoding form) {
        encoding = Require.once(encoding, form, "encoding");
        return this;
    }

    /**
     * The signed bytes, as text with {@code {body}} and any of {@code {timestamp}}, {@code {method}}, {@code {url}} and
     * {@code {header:Name}}. A header that goes by two names is {@code {header:One|Other}}.
     */
    public HmacBuilder signs(String template) {
        layout = Require.once(layout, template, "signs");
        return this;
    }

    /** The header with the time of signing, counted from the epoch. The layout must have {@code {timestamp}}. */
    public HmacBuilder timestamp(String name, TimeUnit unit) {
        timestampHeader = Require.once(timestampHeader, headerName(name), "timestamp");
        timestampUnit = unit;
        return this;
    }

    /** How far the timestamp may be from now, either way, the limit included. Five minutes by default. */
    public HmacBuilder tolerance(Duration duration) {
        tolerance = Require.once(tolerance, Require.positive(duration, "tolerance"), "tolerance");
        return this;
    }

    /** The header by which a redelivery is known. Unless the layout signs it, a replay can change it. */
    public HmacBuilder eventIdHeader(String name) {
        eventIdHeader = Require.once(eventIdHeader, headerName(name), "eventIdHeader");
        return this;
    }

    /** The JSON pointer, such as {@code /id}, to the value by which a redelivery is known. */
    public HmacBuilder eventIdAt(String pointer) {
        eventIdPointer = Require.once(eventIdPointer, pointer(pointer), "eventIdAt");
        return this;
    }

    /** The JSON pointer to the provider's account id, for a URL that all tenants share. */
    public HmacBuilder accountIdAt(String pointer) {
        accountIdPointer = Require.once(accountIdPointer, pointer(pointer), "accountIdAt");
        return this;
    }

    /**
     * Builds an immutable, thread-safe scheme.
     *
     * @throws ConnectorException {@code CONNECTOR_BUILD_INVALID} if the options contradict each other, or the body is
     *     not signed
     */
    public SignatureScheme build() {
        if (eventIdHeader != null && eventIdPointer != null) {
            throw Require.wrongDefinition("Both eventIdHeader and eventIdAt are set. Keep one.");
        }
        DescribedScheme.Description scheme = DescribedScheme.of(proof());
        if (eventIdHeader != null) {
            scheme.eventIdHeader(eventIdHeader);
        }
        if (eventIdPointer != null) {
            scheme.eventIdAt(eventIdPointer);
        }
        if (accountIdPointer != null) {
            scheme.accountIdAt(accountIdPointer);
        }
        return scheme.build();
    }

    private Proof proof() {
        String template = Objects.requireNonNullElse(layout, "{body}");
        if (!template.contains("{body}")) {
            throw Require.wrongDefinition("The signed layout has no {body}, so anyone could change it. Add {body}.");
        }
        if (template.contains("{timestamp}") != (timestampHeader != null)) {
            throw Require.wrongDefinition("A timestamp needs both its header and {timestamp} in the signed layout.");
        }
        if (tolerance != null && timestampHeader == null) {
            throw Require.wrongDefinition("A tolerance needs a timestamp. Name its header, or drop the tolerance.");
        }
        TimeWindow window = new TimeWindow(
                Objects.requireNonNullElse(tolerance, TimeWindow.FIVE_MINUTES.tolerance()), timestampUnit);
        HeaderEntries entries = new HeaderEntries(
                List.of(header), Objects.requireNonNullElse(separator, ""), Objects.requireNonNullElse(prefix, ""));
        return new SignatureProof(
                new SignatureHeader(entries, Objects.requireNonNullElse(encoding, Encoding.HEX)),
                new Hmac(Objects.requireNonNullElse(hash, Hash.SHA256), KeyFormat.TEXT),
                new SignedTemplate(template),
                timestampHeader == null ? Timestamp.none() : Timestamp.inHeader(timestampHeader, window));
    }

    private static String headerName(String name) {
        return Require.name(name, "The header name", 128);
    }

    private static String pointer(String pointer) {
        if (!pointer.startsWith("/")) {
            throw Require.wrongDefinition(Text.quote(pointer) + " is not a JSON pointer. Start it with '/'.");
        }
        return pointer;
    }
}
