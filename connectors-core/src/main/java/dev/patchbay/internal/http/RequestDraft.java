package dev.patchbay.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.patchbay.crypto.Secret;
import dev.patchbay.error.ErrorCode;
import dev.patchbay.http.ApiRequest;
import dev.patchbay.http.ApiResponse;
import dev.patchbay.http.ByteSource;
import dev.patchbay.http.OutgoingRequest;
import dev.patchbay.http.Paging;
import dev.patchbay.internal.HeaderText;
import dev.patchbay.internal.Numbers;
import dev.patchbay.internal.Times;
import dev.patchbay.internal.UrlCoding;
import dev.patchbay.internal.UrlTemplate;
import dev.patchbay.internal.json.Mappers;
import dev.patchbay.internal.json.Trees;
import dev.patchbay.internal.json.Values;
import dev.patchbay.internal.masking.Redactor;
import dev.patchbay.schema.Json;
import java.io.ByteArrayInputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Date;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Collects and encodes the parts of a request. */
public final class RequestDraft implements ApiRequest {
    private static final Set<String> IDEMPOTENT = Set.of("GET", "HEAD", "OPTIONS", "PUT", "DELETE");
    private static final Duration LONGEST_TIMEOUT = Duration.ofDays(1);
    private static final Set<String> FRAMING = Set.of("host", "content-length", "transfer-encoding");

    private final Transport transport;
    private final ApiRules rules;
    private final RequestOwner owner;
    private final String method;
    private final String path;
    private final List<String> secrets = new ArrayList<>();
    private final List<Map.Entry<String, String>> query = new ArrayList<>();
    private final List<Map.Entry<String, String>> form = new ArrayList<>();
    private final Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private @Nullable Multipart multipart;
    private @Nullable Body body;
    private @Nullable Consumer<OutgoingRequest> signer;
    private String shownAs;
    private boolean idempotent;
    private boolean anyStatus;
    private boolean onlyApiHosts;
    private Duration timeout;
    private long maxReplyBytes;

    public RequestDraft(
            Transport transport, ApiRules rules, RequestOwner owner, String method, String template, Object[] values) {
        this.transport = transport;
        this.rules = rules;
        this.owner = owner;
        this.method = method.toUpperCase(Locale.ROOT);
        if (!this.method.matches("[A-Z]{1,20}") || this.method.equals("CONNECT")) {
            throw RetryingRequest.badRequest("The request's method is not usable. Use one such as GET or POST.");
        }
        this.path = fill(template, values);
        // The path of a whole URL can be a secret in itself, as with a chat's incoming webhook.
        this.shownAs = RequestAttempt.isWholeUrl(template) ? "" : template.replaceFirst("(?s)\\?.*", "");
        this.idempotent = IDEMPOTENT.contains(this.method);
        this.timeout = rules.timeout();
        this.maxReplyBytes = rules.maxReplyBytes();
    }

    private String fill(String template, Object[] values) {
        Matcher placeholder = UrlTemplate.PLACEHOLDER.matcher(template);
        long count = placeholder.results().count();
        if (count != values.length) {
            throw RetryingRequest.badRequest(
                    "The path has " + count + " placeholders, but " + values.length + " values.");
        }
        int[] next = {0};
        return placeholder.replaceAll(match -> {
            Object value = values[next[0]++];
            String text = value == null ? "" : text(value);
            if (text.isEmpty() || text.equals(".") || text.equals("..")) {
                throw RetryingRequest.badRequest(
                        "The value for " + match.group() + " must not be null, empty, '.' or '..'.");
            }
            return UrlCoding.encode(text);
        });
    }

    private String text(Object value) {
        if (value instanceof Secret secret) {
            secrets.add(secret.reveal());
            return secret.reveal();
        }
        if (value instanceof Number number) {
            return Numbers.plain(number);
        } else if (value instanceof Temporal time) {
            return Times.text(time);
        } else if (value.getClass() == Date.class) {
            return ((Date) value).toInstant().toString();
        } else if (value instanceof Enum<?> || value instanceof JsonNode) {
            JsonNode json = Json.of(value);
            return json.isContainer() || json.isNumber() ? Json.write(json) : json.asString("");
        }
        return value.toString();
    }

    private ApiRequest add(List<Map.Entry<String, String>> pairs, String name, @Nullable Object value) {
        if (value instanceof Collection<?> values) {
            values.forEach(each -> add(pairs, name, each));
        } else if (value instanceof Optional<?> optional) {
            add(pairs, name, optional.orElse(null));
        } else if (value != null) {
            pairs.add(Map.entry(name, text(value)));
        }
        return this;
    }

    @Override
    public ApiRequest query(String name, @Nullable Object value) {
        return add(query, name, value);
    }

    @Override
    public ApiRequest form(String name, @Nullable Object value) {
        return add(form, name, value);
    }

    @Override
    public ApiRequest header(String name, @Nullable Object value) {
        if (FRAMING.contains(name.toLowerCase(Locale.ROOT))) {
            throw RetryingRequest.badRequest("The client sets the header " + name + " itself. Leave it out.");
        } else if (value != null) {
            headers.put(name, HeaderText.checked(name, text(value)));
        }
        return this;
    }

    @Override
    public ApiRequest json(Object value) {
        secrets.addAll(Trees.hiddenTexts(Values.tree(value), Json.of(value)));
        return body("application/json", Mappers.SENDING.writeValueAsBytes(value));
    }

    @Override
    public ApiRequest part(String name, String value) {
        parts().add(name, null, null, () -> new ByteArrayInputStream(value.getBytes(UTF_8)));
        return this;
    }

    @Override
    public ApiRequest part(String name, @Nullable String fileName, String contentType, ByteSource content) {
        parts().add(name, fileName, contentType, content);
        return this;
    }

    private Multipart parts() {
        if (multipart == null) {
            multipart = new Multipart();
        }
        return multipart;
    }

    @Override
    public ApiRequest body(String contentType, byte[] content) {
        this.body = Body.of(contentType, content);
        return this;
    }

    @Override
    public ApiRequest body(String contentType, ByteSource content) {
        this.body = Body.streamed(contentType, content);
        return this;
    }

    @Override
    public ApiRequest idempotent(boolean harmlessToRepeat) {
        this.idempotent = harmlessToRepeat;
        return this;
    }

    @Override
    public ApiRequest timeout(Duration limit) {
        if (limit.isNegative() || limit.isZero() || limit.compareTo(LONGEST_TIMEOUT) > 0) {
            throw RetryingRequest.badRequest(
                    "The request's timeout is " + limit + ". Use a positive one of at most a day.");
        }
        this.timeout = limit;
        return this;
    }

    @Override
    public ApiRequest maxReplyBytes(long maxBytes) {
        this.maxReplyBytes = maxBytes;
        return this;
    }

    @Override
    public ApiRequest signedBy(Consumer<OutgoingRequest> ownSigner) {
        this.signer = ownSigner;
        return this;
    }

    @Override
    public ApiRequest describedAs(String pathTemplate) {
        this.shownAs = pathTemplate;
        return this;
    }

    @Override
    public ApiRequest acceptAnyStatus() {
        this.anyStatus = true;
        return this;
    }

    @Override
    public ApiResponse send() {
        return run(spec(null)).reply();
    }

    @Override
    public ApiResponse download(OutputStream target) {
        return run(spec(target)).reply();
    }

    @Override
    public <T> Stream<T> items(Paging paging, Class<T> type) {
        if (anyStatus) {
            throw RetryingRequest.badRequest(
                    "A failed page would pass for the end of the list. Leave acceptAnyStatus out.");
        }
        return StreamSupport.stream(new Pages(spec(null), paging, this::run, this::redactor), false)
                .map(item -> Values.convert(item, type, ErrorCode.CONNECTOR_HTTP_FAILED, "An item of the list"));
    }

    /** Refuses a URL at another host, and follows no redirect to one. */
    RequestDraft onlyToApiHosts() {
        this.onlyApiHosts = true;
        return this;
    }

    ApiRules rules() {
        return rules;
    }

    Redactor redactor() {
        return owner.redactor().with(secrets);
    }

    long maxJsonTokens() {
        return transport.maxJsonTokens(maxReplyBytes);
    }

    private RetryingRequest.Answer run(RequestSpec spec) {
        return new RetryingRequest(transport, rules, owner, spec).run();
    }

    private RequestSpec spec(@Nullable OutputStream download) {
        return new RequestSpec(
                method,
                UrlCoding.withQuery(path, query),
                shownAs,
                Map.copyOf(headers),
                theBody(),
                List.copyOf(secrets),
                signer,
                idempotent,
                anyStatus,
                onlyApiHosts,
                timeout,
                maxReplyBytes,
                download);
    }

    private @Nullable Body theBody() {
        if ((body == null ? 0 : 1) + (multipart == null ? 0 : 1) + (form.isEmpty() ? 0 : 1) > 1) {
            throw RetryingRequest.badRequest(
                    "The request has more than one kind of body. Use one of json, form, part, body.");
        } else if (!form.isEmpty()) {
            return Body.form(form);
        }
        return multipart != null ? multipart.body() : body;
    }
}
