package dev.patchbay.internal.runtime;

import dev.patchbay.http.ApiClient;
import dev.patchbay.http.OutgoingRequest;
import dev.patchbay.internal.RateLimit;
import dev.patchbay.internal.UrlTemplate;
import dev.patchbay.internal.Waiting.Deadline;
import dev.patchbay.internal.http.ApiRules;
import dev.patchbay.internal.http.Caller;
import dev.patchbay.internal.http.Hop;
import dev.patchbay.internal.http.RequestDraft;
import dev.patchbay.internal.masking.Redactor;
import dev.patchbay.internal.store.RateCounter;
import dev.patchbay.spi.Observation;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Joins the HTTP client to one connection. */
public final class ConnectionCaller implements Caller {
    private final Services services;
    private final OpenConnection<?> connection;
    private final Function<Deadline, ? extends OpenConnection<?>> fresh;
    private final Supplier<Redactor> redactor;
    private Consumer<List<String>> signedWith = secrets -> {};

    ConnectionCaller(
            Services services,
            OpenConnection<?> connection,
            Function<Deadline, ? extends OpenConnection<?>> fresh,
            Supplier<Redactor> redactor) {
        this.services = services;
        this.connection = connection;
        this.fresh = fresh;
        this.redactor = redactor;
    }

    /** A client that the application may keep: it stops working while the connection is disabled. */
    public static <C> ApiClient standalone(Services services, OpenConnection<C> connection) {
        CallContext<C> context = new CallContext<>(services, connection);
        Function<Deadline, OpenConnection<C>> enabled = deadline -> {
            services.checkOpen();
            services.cache.get(connection.spec, connection.key()).requireEnabled();
            return context.fresh(deadline);
        };
        return new ConnectionCaller(services, connection, enabled, context::redactor).client(connection.spec.api());
    }

    /** Tells the listener what signing puts on each request, which may be derived from a secret and not contain it. */
    ConnectionCaller onSigned(Consumer<List<String>> listener) {
        this.signedWith = listener;
        return this;
    }

    ApiClient client(ApiRules rules) {
        return (method, path, values) -> new RequestDraft(services.transport, rules, this, method, path, values);
    }

    @Override
    public Session session(Deadline deadline) {
        OpenConnection<?> now = fresh.apply(deadline);
        return new Session() {
            @Override
            public UrlTemplate.Values values() {
                return now.values();
            }

            @Override
            public void sign(Hop hop, @Nullable Consumer<OutgoingRequest> own) {
                if (own == null) {
                    now.sign(hop);
                } else {
                    own.accept(hop);
                }
                signedWith.accept(hop.secrets());
            }

            @Override
            public boolean replace() {
                return services.credentials.replaceRejected(now, deadline);
            }
        };
    }

    @Override
    public Duration acquire(RateLimit limit) {
        return RateCounter.acquire(services.storage, connection.namespace(), "http", limit);
    }

    @Override
    public Redactor redactor() {
        return redactor.get();
    }

    @Override
    public Observation observe() {
        return services.signals.observe("http.request", connection.key());
    }

    @Override
    public Instant now() {
        return services.signals.now();
    }
}
