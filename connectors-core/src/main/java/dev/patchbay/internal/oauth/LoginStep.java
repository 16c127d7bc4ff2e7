package dev.patchbay.internal.oauth;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.patchbay.internal.Require;
import dev.patchbay.internal.UrlTemplate;
import dev.patchbay.internal.http.Body;
import dev.patchbay.internal.http.WireRequest;
import dev.patchbay.internal.signing.Inputs;
import dev.patchbay.internal.signing.JsonTemplate;
import dev.patchbay.internal.signing.RequestSigner;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One request of a session login. All its texts are templates.
 *
 * @param basic the user name and the password with a colon between them
 */
public record LoginStep(
        String method,
        UrlTemplate url,
        Map<String, String> query,
        Map<String, String> headers,
        Map<String, String> form,
        @Nullable JsonTemplate json,
        @Nullable String basic,
        @Nullable RequestSigner signer) {
    /** A placeholder for a value of an earlier reply, with that step's number and the value's path. */
    static final Pattern OF_REPLY = Pattern.compile("step(\\d{1,2})\\.(.+)");

    List<String> placeholders() {
        List<String> texts = Stream.of(
                        query.values(),
                        headers.values(),
                        form.values(),
                        json == null ? List.<String>of() : json.texts(),
                        Stream.ofNullable(basic).toList())
                .flatMap(Collection::stream)
                .toList();
        return Stream.concat(url.names().stream(), Inputs.namesIn(texts).stream())
                .distinct()
                .toList();
    }

    Inputs inputs(int number) {
        List<String> fields = new ArrayList<>();
        for (String name : placeholders()) {
            Matcher earlier = OF_REPLY.matcher(name);
            if (!earlier.matches()) {
                fields.add("{" + name + "}");
            } else if (Integer.parseInt(earlier.group(1)) < 1 || Integer.parseInt(earlier.group(1)) >= number) {
                throw Require.wrongDefinition("Step " + number + " of the login names {" + name
                        + "}. Name only the replies of earlier steps, from step1.");
            }
        }
        List<String> required = url.names().stream()
                .map(name -> "{" + name + "}")
                .filter(fields::contains)
                .toList();
        return new Inputs(required, fields, List.of(), values -> {})
                .and(signer == null ? Inputs.NONE : signer.inputs());
    }

    WireRequest toRequest(UrlTemplate.Values values, Instant now) {
        Body body = null;
        if (json != null) {
            body = Body.of("application/json", json.fill(values).toString().getBytes(UTF_8));
        } else if (!form.isEmpty()) {
            body = Body.form(values.fillKnown(form).entrySet());
        }
        WireRequest wire = new WireRequest(method, url.expand(values), body);
        values.fillKnown(query).forEach(wire::query);
        values.fillKnown(headers).forEach(wire::plainHeader);
        if (basic != null) {
            wire.header(
                    "Authorization",
                    "Basic "
                            + Base64.getEncoder()
                                    .encodeToString(values.fill(basic).getBytes(UTF_8)));
        }
        if (signer != null) {
            signer.sign(wire, values, now);
        }
        return wire;
    }
}
