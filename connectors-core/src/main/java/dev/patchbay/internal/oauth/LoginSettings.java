package dev.patchbay.internal.oauth;

import dev.patchbay.http.ApiResponse;
import dev.patchbay.internal.signing.Inputs;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One provider's session login, as {@code SessionLogin.Builder} describes it.
 *
 * @param tokenName the field, header or cookie that has the token; null for the usual fields
 * @param sendsCookies whether the token is the whole {@code Cookie} header
 */
public record LoginSettings(
        List<LoginStep> steps,
        TokenPlace tokenPlace,
        @Nullable String tokenName,
        boolean sendsCookies,
        Predicate<ApiResponse> refused) {
    /** Where the last reply has the token. */
    public enum TokenPlace {
        FIELD,
        HEADER,
        COOKIE
    }

    /** Throws if a step names the reply of one that comes later. */
    public Inputs inputs() {
        return IntStream.range(0, steps.size())
                .mapToObj(index -> steps.get(index).inputs(index + 1))
                .reduce(Inputs.NONE, Inputs::and);
    }
}
