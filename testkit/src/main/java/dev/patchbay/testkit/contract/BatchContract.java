package dev.patchbay.testkit.contract;

import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.connection.Tenant;
import dev.patchbay.spi.ConnectionQuery;
import dev.patchbay.spi.ListedValue;
import dev.patchbay.spi.StoredConnection;
import dev.patchbay.spi.StoredValue;
import dev.patchbay.spi.ValueKey;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The methods that work on several values at once. */
abstract class BatchContract extends ValueContract {
    private static final StoredValue OTHER_TENANT = new StoredValue(new ValueKey(GLOBEX, "state", "q/1"), "g", null);
    private static final StoredValue OTHER_NAMESPACE = new StoredValue(new ValueKey(ACME, "other", "q/1"), "o", null);

    @Test
    void batches_empty_doNothing() {
        values.put(value("a", "1", null));
        values.putAll(List.of());

        assertThat(values.putAllIfAbsent(List.of(), NOW)).isEmpty();
        assertThat(values.deleteKeys(List.of(), NOW)).isZero();
        assertThat(values.getAll(List.of(), NOW)).isEmpty();
        assertThat(values.count(key(""), NOW)).isOne();
    }

    @Test
    void putAll_acrossTenants_replacesTextAndExpiry() {
        values.putAll(List.of(value("a", "old", SOON), value("b", "old", NOW), value("expired", "1", NOW)));
        List<StoredValue> batch = List.of(value("a", "", null), value("b", "2", LATER), OTHER_TENANT, OTHER_NAMESPACE);
        values.putAll(batch);

        List<ValueKey> keys =
                List.of(key("absent"), key("b"), OTHER_TENANT.key(), key("expired"), key("a"), OTHER_NAMESPACE.key());
        assertThat(second.values().getAll(keys, NOW)).containsExactlyInAnyOrderElementsOf(batch);
    }

    @Test
    void putAllIfAbsent_absentLiveAndExpired_storesAndNamesAllButTheLive() {
        values.putAll(List.of(value("live", "old", SOON), value("same", "new", null), value("expired", "old", NOW)));
        List<StoredValue> batch = List.of(
                value("live", "new", null),
                value("same", "new", null),
                value("expired", "new", null),
                value("absent", "new", SOON),
                OTHER_TENANT);

        assertThat(values.putAllIfAbsent(batch, NOW))
                .containsExactlyInAnyOrder(key("expired"), key("absent"), OTHER_TENANT.key());
        assertThat(second.values().getAll(keysOf(batch), NOW))
                .containsExactlyInAnyOrder(
                        value("live", "old", SOON), batch.get(1), batch.get(2), batch.get(3), OTHER_TENANT);
        assertThat(values.putAllIfAbsent(batch, NOW)).isEmpty();
    }

    @Test
    void deleteKeys_liveExpiredAndAbsent_countsTheLiveAndSparesTheRest() {
        values.putAll(List.of(value("q/1", "1", null), value("q/2", "2", NOW), value("q/3", "3", null)));
        values.putAll(List.of(OTHER_TENANT, OTHER_NAMESPACE));

        assertThat(values.deleteKeys(List.of(key("q/1"), key("q/2"), key("absent"), OTHER_NAMESPACE.key()), NOW))
                .isEqualTo(2);
        assertThat(second.values().scan(null, 10, NOW).items())
                .containsExactlyInAnyOrder(value("q/3", "3", null), OTHER_TENANT);
    }

    @Test
    void batches_lookalikeNamesAndTenants_areKeptApart() {
        List<StoredValue> batch = LOOKALIKES.stream()
                .flatMap(text -> List.of(
                        value(text, text, null),
                        new StoredValue(new ValueKey(new Tenant("user", "u" + text), "state", "a"), text, null))
                        .stream())
                .toList();

        assertThat(values.putAllIfAbsent(batch, NOW)).containsExactlyInAnyOrderElementsOf(keysOf(batch));
        assertThat(values.deleteKeys(keysOf(batch.subList(0, 4)), NOW)).isEqualTo(4);
        assertThat(values.getAll(keysOf(batch), NOW))
                .containsExactlyInAnyOrderElementsOf(batch.subList(4, batch.size()));
    }

    @Test
    void batches_ofManyOrLargeValues_areWhole() {
        List<StoredValue> batch = IntStream.range(0, 600)
                .mapToObj(i -> value("q/" + i, i % 300 == 7 ? HUGE : "v" + i, null))
                .toList();

        assertThat(values.putAllIfAbsent(batch, NOW)).hasSize(600);
        values.putAll(batch);
        assertThat(values.getAll(keysOf(batch), NOW)).hasSize(600).allMatch(batch::contains);
        assertThat(values.deleteKeys(keysOf(batch), NOW)).isEqualTo(600);
    }

    @Test
    void countAndDeleteByPrefix_amongNeighbours_takeOnlyLiveMatchesInOrder() {
        List<StoredValue> neighbours = List.of(
                value("q", "1", null), value("q0", "1", null), value("Q/1", "1", null), OTHER_TENANT, OTHER_NAMESPACE);
        values.putAll(neighbours);
        values.putAll(List.of(
                value("q/3", "3", null), value("q/2", "2", SOON), value("q/1", "1", NOW), value("q/", "0", null)));

        assertThat(values.count(key("q/"), NOW)).isEqualTo(3);
        assertThat(values.count(key("q_"), NOW)).isZero();
        assertThat(values.deleteByPrefix(key("q%"), 10, NOW)).isZero();
        assertThat(values.deleteByPrefix(key("q/"), 2, NOW)).isEqualTo(2);
        assertThat(second.values().list(key("q/"), null, 10, NOW)).containsExactly(value("q/3", "3", null));
        assertThat(values.deleteByPrefix(key("q/"), 2, NOW)).isOne();
        assertThat(values.scan(null, 10, NOW).items()).containsExactlyInAnyOrderElementsOf(neighbours);
    }

    @Test
    void listBoundedInBytes_smallAndLargeValues_givesEverySizeAndOnlySmallTexts() {
        values.putAll(List.of(
                value("q/a", "é".repeat(5), SOON), value("q/b", "", null), value("q/c", "x".repeat(11), LATER)));
        values.putAll(List.of(value("q/0", "expired", NOW), value("r", "1", null), OTHER_TENANT));
        ListedValue empty = new ListedValue(key("q/b"), 0, "", null);
        ListedValue large = new ListedValue(key("q/c"), 11, null, LATER);

        assertThat(values.list(key("q/"), null, 9, 10, NOW))
                .containsExactly(new ListedValue(key("q/a"), 10, "ééééé", SOON), empty, large);
        assertThat(values.list(key("q/"), null, 2, 9, NOW))
                .containsExactly(new ListedValue(key("q/a"), 10, null, SOON), empty);
        assertThat(values.list(key("q/"), "q/b", 9, 0, NOW)).containsExactly(large);
        assertThat(values.list(key("q/"), "q/c", 9, Long.MAX_VALUE, NOW)).isEmpty();
    }

    @Test
    void replaceTexts_unchangedChangedExpiredAndAbsent_changesOnlyTheUnchanged() {
        values.putAll(List.of(value("a", "1", SOON), value("b", "newer", null), value("c", "1", NOW), OTHER_TENANT));
        Map<StoredValue, String> newTexts = Map.of(
                value("a", "1", SOON),
                "2",
                value("b", "1", null),
                "2",
                value("c", "1", NOW),
                "2",
                value("d", "1", null),
                "2",
                OTHER_TENANT,
                "g");

        assertThat(values.replaceTexts(newTexts, NOW)).isEqualTo(2);
        assertThat(values.replaceTexts(Map.of(), NOW)).isZero();
        assertThat(second.values().scan(null, 10, NOW).items())
                .containsExactlyInAnyOrder(value("a", "2", SOON), value("b", "newer", null), OTHER_TENANT);
    }

    @Test
    void updateAll_currentStaleAndRecreatedConnections_updatesOnlyTheCurrent() {
        StoredConnection current = connection(ACME, "chat", "a");
        StoredConnection alsoCurrent = connection(GLOBEX, "chat", "a");
        StoredConnection stale = connection(ACME, "chat", "b");
        StoredConnection recreated = connection(ACME, "chat", "c");
        List.of(current, alsoCurrent, next(stale, "newer"), recreated).forEach(connections::insert);
        List<StoredConnection> batch = List.of(
                next(current, "1"), next(stale, "2"), next(connection(ACME, "chat", "c"), "3"), next(alsoCurrent, "4"));

        assertThat(connections.updateAll(batch)).containsExactlyInAnyOrder(current.key(), alsoCurrent.key());
        assertThat(connections.updateAll(List.of())).isEmpty();
        assertThat(second.connections().list(ConnectionQuery.ALL, null, 10))
                .containsExactlyInAnyOrder(batch.get(0), batch.get(3), next(stale, "newer"), recreated);
    }

    static List<ValueKey> keysOf(List<StoredValue> values) {
        return values.stream().map(StoredValue::key).toList();
    }
}
