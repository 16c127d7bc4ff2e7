package dev.patchbay.internal.token;

import dev.patchbay.connection.Lookup;
import dev.patchbay.error.ErrorCode;
import dev.patchbay.http.ApiClient;
import dev.patchbay.internal.cache.OpenConnection;
import dev.patchbay.internal.http.ApiRules;

/** Lets token requests use a connector's hooks. The {@code call} package implements it, since it builds on this one. */
public interface HookRunner {
    <C, T> T run(OpenConnection<C> connection, ErrorCode failure, String subject, Lookup<C, T> code);

    /** A client that signs with exactly this version of the connection, and never refreshes it. */
    ApiClient http(OpenConnection<?> connection, ApiRules rules);
}
