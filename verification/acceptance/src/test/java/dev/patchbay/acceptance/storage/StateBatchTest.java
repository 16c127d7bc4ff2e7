package dev.patchbay.acceptance.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.patchbay.acceptance.support.Rig;
import dev.patchbay.adapters.jdbc.JdbcAdapter;
import dev.patchbay.connection.Page;
import dev.patchbay.connection.State;
import dev.patchbay.connection.Tenant;
import dev.patchbay.error.ErrorCode;
import dev.patchbay.testsupport.CountingDataSource;
import dev.patchbay.testsupport.TestDatabase;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The batch methods of {@link State}: Patchbay's own, and the defaults that an older implementation inherits. */
class StateBatchTest {
    private static final Tenant ACME = new Tenant("organization", "acme");

    @AutoClose
    private final Rig rig = Rig.inMemory();

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void batches_ownOrDefault_actOnTheNamedValuesOnly(boolean defaults) {
        State state = state(defaults);
        state.setAll(writes(Map.of("q/1", 1, "q/10", 10, "r", 0), null));

        assertThat(state.setAllIfAbsent(writes(Map.of("q/1", -1, "q/2", 2, "q/3", 3), Duration.ofHours(1))))
                .containsExactlyInAnyOrder("q/2", "q/3");
        Map<String, State.Entry> found = state.getAll(List.of("q/", "q/1", "q/2", "q/2"));
        assertThat(found).containsOnlyKeys("q/1", "q/2");
        assertThat(found.get("q/1").value(Integer.class)).isOne();
        assertThat(found.get("q/2").expiresAt()).contains(rig.clock.instant().plusSeconds(3600));
        assertThat(state.count("q/")).isEqualTo(4);
        assertThat(state.deleteAll(List.of("q/1", "q/1", "absent"))).isOne();
        assertThat(state.deleteByPrefix("q/", 2)).isEqualTo(2);
        assertThat(names(state.list("", null, 10))).containsExactly("q/3", "r");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void listBoundedInBytes_ownOrDefault_holdsSmallValuesAndReadsLargeOnesWhenAsked(boolean defaults) {
        State state = state(defaults);
        state.setAll(writes(Map.of("a", "x".repeat(5000), "b", "small", "c", "x".repeat(5000), "d", ""), null));

        Page<State.Entry> page = state.list("", null, 3, 6000);
        state.deleteAll(List.of("b", "c"));

        assertThat(names(page)).containsExactly("a", "b", "c");
        assertThat(page.items().get(0).value(String.class)).hasSize(5000);
        assertThat(page.items().get(1).value(String.class)).isEqualTo("small");
        assertThat(page.items().get(2).size()).isBetween(5000L, 7000L);
        assertThatThrownBy(() -> page.items().get(2).value(String.class))
                .hasFieldOrPropertyWithValue("code", ErrorCode.CONNECTOR_CONFLICT);
        assertThat(state.list("", page.next(), 3, 0))
                .returns(List.of("d"), StateBatchTest::names)
                .returns(null, Page::next);
    }

    @Test
    void setAll_oneNameTwice_isRefused() {
        List<State.Write> twice = List.of(new State.Write("a", 1, null), new State.Write("a", 2, null));

        assertThatThrownBy(() -> state(false).setAll(twice)).hasMessageContaining("one name twice");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void updateFromEntry_changedOrDeletedSince_startsFromWhatIsThere(boolean defaults) {
        State state = state(defaults);
        State.Entry seen = state.create("n", 1, Duration.ofHours(1)).orElseThrow();
        assertThat(state.create("n", 2, null)).isEmpty();
        state.increment("n", 10);

        State.Entry after = state.update(seen, Integer.class, n -> n + 1).orElseThrow();

        assertThat(after.value(Integer.class)).isEqualTo(12);
        assertThat(after.expiresAt()).isEqualTo(seen.expiresAt());
        state.delete("n");
        assertThat(state.update(after, Integer.class, n -> n == null ? null : n + 1))
                .isEmpty();
        assertThat(state.count("")).isZero();
    }

    @ParameterizedTest
    @MethodSource(TestDatabase.KINDS)
    void batches_onSql_takeOneStatementEach(TestDatabase.Kind kind) {
        try (Rig sql = Rig.on(kind)) {
            CountingDataSource counted = new CountingDataSource(sql.database().dataSource());
            State state = sql.start(sql.builder(JdbcAdapter.create(counted.dataSource()))
                            .registerLater())
                    .extension("test")
                    .state(ACME);
            counted.reset();

            state.setAllIfAbsent(writes(Map.of("a", 1, "b", 2, "c", 3), null));
            state.setAll(writes(Map.of("c", 4, "d", 5), null));
            state.update(state.getAll(List.of("a", "b")).get("a"), Integer.class, n -> n + 1);
            state.list("", null, 20, 1 << 20);
            state.count("");
            state.deleteAll(List.of("a", "b"));
            state.deleteByPrefix("", 1000);

            assertThat(counted.statements()).hasSize(8);
            assertThat(counted.commits()).isEqualTo(5);
        }
    }

    private State state(boolean defaults) {
        State own = rig.start(rig.builder().registerLater()).extension("test").state(ACME);
        InvocationHandler older = (proxy, method, arguments) -> method.isDefault()
                ? InvocationHandler.invokeDefault(proxy, method, arguments)
                : method.invoke(own, arguments);
        return defaults
                ? (State) Proxy.newProxyInstance(State.class.getClassLoader(), new Class<?>[] {State.class}, older)
                : own;
    }

    private static List<String> names(Page<State.Entry> page) {
        return page.items().stream().map(State.Entry::name).toList();
    }

    private static List<State.Write> writes(Map<String, ?> values, Duration ttl) {
        return values.entrySet().stream()
                .map(each -> new State.Write(each.getKey(), each.getValue(), ttl))
                .toList();
    }
}
