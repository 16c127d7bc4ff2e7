package com.example.shop;

import dev.patchbay.connection.ConnectionKey;
import dev.patchbay.connection.ConnectorContext;
import dev.patchbay.connection.Credential;
import dev.patchbay.connection.Page;
import dev.patchbay.connection.State;
import dev.patchbay.connection.Tenant;
import dev.patchbay.crypto.Secret;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.event.ConnectorEvent;
import dev.patchbay.http.ApiClient;
import dev.patchbay.http.WebRequest;
import dev.patchbay.schema.Json;
import dev.patchbay.spi.Observation;
import dev.patchbay.spi.Observer;
import dev.patchbay.spi.Operation;
import dev.patchbay.trigger.Registrar;
import dev.patchbay.triggers.Job;
import dev.patchbay.webhook.SignatureScheme;
import dev.patchbay.webhook.Verdict;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tools.jackson.databind.JsonNode;

/** The application's own implementations of Patchbay's interfaces. */
final class Doubles {
    private Doubles() {}

    static final class MapState implements State {
        private final Map<String, Object> values = new TreeMap<>();

        @Override
        public <T> Optional<T> get(String name, Class<T> type) {
            return Optional.ofNullable(type.cast(values.get(name)));
        }

        @Override
        public void set(String name, Object value, Duration ttl) {
            values.put(name, value);
        }

        @Override
        public boolean setIfAbsent(String name, Object value, Duration ttl) {
            return values.putIfAbsent(name, value) == null;
        }

        @Override
        public <T> Optional<T> update(String name, Class<T> type, Duration ttl, UnaryOperator<T> change) {
            values.compute(name, (same, present) -> change.apply(type.cast(present)));
            return get(name, type);
        }

        @Override
        public long increment(String name, long delta, Duration ttl) {
            return update(name, Long.class, ttl, sum -> sum == null ? delta : sum + delta).orElseThrow();
        }

        @Override
        public boolean delete(String name) {
            return values.remove(name) != null;
        }

        @Override
        public Page<Entry> list(String prefix, String cursor, int limit) {
            return new Page<>(
                    values.keySet().stream()
                            .filter(name -> name.startsWith(prefix))
                            .<Entry>map(name -> new MapEntry(name, values.get(name), Optional.empty()))
                            .toList(),
                    null);
        }
    }

    record MapEntry(String name, Object stored, Optional<Instant> expiresAt) implements State.Entry {
        @Override
        public <T> T value(Class<T> type) {
            return type.cast(stored);
        }
    }

    record FixedCredential(
            String authMethod,
            Secret accessToken,
            Optional<Instant> expiresAt,
            Optional<Set<String>> scopes,
            JsonNode extras)
            implements Credential {}

    /** Lets a unit test call a handler without a manager. */
    record FixedContext<C>(C config, State state, Clock clock) implements ConnectorContext<C> {
        @Override
        public ConnectionKey key() {
            return new ConnectionKey(new Tenant("organization", "unit"), "chat", ConnectionKey.DEFAULT_ACCOUNT);
        }

        @Override
        public String connectionId() {
            return "1";
        }

        @Override
        public Credential credential() {
            return new FixedCredential("bearer", Secret.of("token"), Optional.empty(), Optional.empty(), Json.object());
        }

        @Override
        public ApiClient http() {
            throw new UnsupportedOperationException();
        }

        @Override
        public <T> T client(Class<T> type) {
            throw new UnsupportedOperationException();
        }

        @Override
        public Secret webhookUrl() {
            return Secret.of("https://shop.example/hook");
        }

        @Override
        public Logger logger() {
            return LoggerFactory.getLogger("shop");
        }

        @Override
        public Optional<String> idempotencyKey() {
            return Optional.empty();
        }

        @Override
        public void progress(double fraction, String message) {}
    }

    record FixedJob(Tenant tenant, String id, boolean stopping) implements Job {}

    static final class Recorder implements Observer, Observation {
        final Set<String> seen = ConcurrentHashMap.newKeySet();

        @Override
        public Observation start(Operation operation) {
            seen.add(operation.name());
            return this;
        }

        @Override
        public void event(ConnectorEvent event, String tenantHash) {
            seen.add(event.type());
        }

        @Override
        public void fail(ConnectorException error) {
            seen.add(error.code().name());
        }
    }

    static final class PasswordHeader implements SignatureScheme {
        @Override
        public Verdict verify(WebRequest request, List<Secret> secrets, Instant now) {
            return request.header("X-Password").map(Secret::of).filter(secrets::contains).isPresent()
                    ? Verdict.accept()
                    : Verdict.reject("The password is wrong.");
        }
    }

    record ListRegistrar<C>(List<String> output) implements Registrar<C, Void> {
        @Override
        public Registration register(ConnectorContext<C> ctx, Void none) {
            output.add("registered for " + ctx.tenant().identity());
            return new Registration("hook-1", null);
        }

        @Override
        public void unregister(ConnectorContext<C> ctx, Void none, Registration registration) {
            output.add("unregistered " + registration.id());
        }
    }
}
