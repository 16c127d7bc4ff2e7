package dev.patchbay.testkit.contract;

import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.spi.StorageAdapter;
import dev.patchbay.spi.StoredConnection;
import dev.patchbay.spi.StoredValue;
import dev.patchbay.spi.ValueKey;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

abstract class RaceContract extends BatchContract {
    private static final int RACERS = 8;
    private static final int ROUNDS = 10;
    private static final ValueKey PRIZE = key("prize");

    private final ExecutorService threads = Executors.newFixedThreadPool(RACERS);

    @AfterEach
    final void stopThreads() {
        threads.shutdownNow();
    }

    @Test
    void insertUpdateAndDelete_race_eachHaveOneWinner() {
        for (int round = 0; round < ROUNDS; round++) {
            int inserter =
                    winner((node, racer) -> node.connections().insert(next(connection(ACME, "a", "a"), "" + racer)));
            StoredConnection stored =
                    connections.find(connection(ACME, "a", "a").key()).orElseThrow();
            assertThat(stored.data()).isEqualTo("" + inserter);

            int updater =
                    winner((node, racer) -> node.connections().update(next(stored, "" + racer), stored.version()));
            StoredConnection updated = next(stored, "" + updater);
            assertThat(connections.find(stored.key())).contains(updated);

            winner((node, racer) -> node.connections().delete(updated));
        }
    }

    @Test
    void update_racesWithDelete_onlyOneHappens() {
        for (int round = 0; round < ROUNDS; round++) {
            StoredConnection stored = connection(ACME, "chat", "account" + round);
            connections.insert(stored);

            int winner = winner((node, racer) -> racer < RACERS / 2
                    ? node.connections().update(next(stored, "[]"), 1)
                    : node.connections().delete(stored));

            assertThat(connections.find(stored.key()).isPresent()).isEqualTo(winner < RACERS / 2);
        }
    }

    @Test
    void putIfAbsent_raceForAbsentOrExpiredOrPurged_hasOneWinner() {
        for (int round = 0; round < ROUNDS * 2; round++) {
            int winner = winner((node, racer) -> {
                if (racer == 0) {
                    node.values().purge(NOW, 10);
                }
                return node.values().putIfAbsent(value("prize", "" + racer, SOON), NOW);
            });

            assertThat(values.take(PRIZE, NOW)).contains(value("prize", "" + winner, SOON));
            if (round % 2 == 0) {
                values.put(value("prize", "expired", NOW));
            }
        }
    }

    @Test
    void compareAndSetThenDelete_race_eachHaveOneWinner() {
        for (int round = 0; round < ROUNDS; round++) {
            race((node, racer) -> {
                node.values().put(value("prize", "free", null));
                return racer;
            });

            int winner =
                    winner((node, racer) -> node.values().compareAndSet("free", value("prize", "" + racer, null), NOW));
            winner((node, racer) -> node.values().compareAndDelete(PRIZE, "" + winner, NOW));
        }
    }

    @Test
    void take_race_givesTheValueToOne() {
        for (int round = 0; round < ROUNDS; round++) {
            values.put(value("prize", "gold", null));
            winner((node, racer) -> node.values().take(PRIZE, NOW).isPresent());
        }
    }

    @Test
    void increment_raceFromAbsentOrExpired_givesEachSumOnce() {
        for (int round = 0; round < ROUNDS; round++) {
            ValueKey counter = key("counter" + round);
            if (round % 2 == 0) {
                values.put(new StoredValue(counter, "500", NOW));
            }

            List<List<Long>> sums = race((node, racer) -> List.of(
                    node.values().increment(counter, 1, SOON, NOW),
                    node.values().increment(counter, 1, SOON, NOW)));

            assertThat(sums.stream().flatMap(List::stream).sorted())
                    .isEqualTo(LongStream.rangeClosed(1, RACERS * 2).boxed().toList());
        }
    }

    @Test
    void take_racesWithIncrement_losesNoCount() {
        List<Long> taken = race((node, racer) -> {
            long sum = 0;
            for (int round = 0; round < ROUNDS; round++) {
                node.values().increment(PRIZE, 1, null, NOW);
                sum += node.values()
                        .take(PRIZE, NOW)
                        .map(value -> Long.parseLong(value.value()))
                        .orElse(0L);
            }
            return sum;
        });

        assertThat(taken.stream().mapToLong(Long::longValue).sum()).isEqualTo(RACERS * ROUNDS);
    }

    @Test
    void lease_takenAndReleasedInARace_isNeverLostToAnother() {
        List<Integer> wins = race((node, racer) -> {
            int held = 0;
            for (int round = 0; round < ROUNDS * 2; round++) {
                if (node.values().putIfAbsent(value("prize", "" + racer, SOON), NOW)) {
                    assertThat(node.values().compareAndDelete(PRIZE, "" + racer, NOW))
                            .isTrue();
                    held++;
                }
            }
            return held;
        });

        assertThat(wins).anyMatch(held -> held > 0);
    }

    @Test
    void batches_raceOverTheSameKeysInAnyOrder_giveEachKeyOneWinner() {
        for (int round = 0; round < 3; round++) {
            values.put(value("k3", "expired", NOW));
            List<Set<ValueKey>> stored = race((node, racer) -> node.values().putAllIfAbsent(shuffled(racer), NOW));

            assertThat(stored.stream().flatMap(Set::stream)).containsExactlyInAnyOrderElementsOf(keysOf(shuffled(0)));
            assertThat(values.getAll(keysOf(shuffled(0)), NOW))
                    .hasSize(12)
                    .allMatch(
                            value -> stored.get(Integer.parseInt(value.value())).contains(value.key()));

            race((node, racer) -> {
                node.values().putAll(shuffled(racer));
                return true;
            });
            List<Integer> deleted = race((node, racer) -> racer < 4
                    ? node.values().deleteKeys(keysOf(shuffled(racer)), NOW)
                    : node.values().deleteByPrefix(key("k"), 5, NOW));
            assertThat(deleted.stream().mapToInt(count -> count).sum()).isEqualTo(12);
        }
    }

    private static List<StoredValue> shuffled(int racer) {
        List<StoredValue> batch = new ArrayList<>(IntStream.range(0, 12)
                .mapToObj(i -> value("k" + i, "" + racer, null))
                .toList());
        Collections.shuffle(batch, new Random(racer));
        return batch;
    }

    private int winner(BiFunction<StorageAdapter, Integer, Boolean> attempt) {
        List<Boolean> outcomes = race(attempt);
        assertThat(outcomes).containsOnlyOnce(true);
        return outcomes.indexOf(true);
    }

    /** Starts all racers at once, half of them on each node. */
    private <T> List<T> race(BiFunction<StorageAdapter, Integer, T> attempt) {
        CyclicBarrier start = new CyclicBarrier(RACERS);
        List<Future<T>> running = new ArrayList<>();
        for (int i = 0; i < RACERS; i++) {
            int racer = i;
            running.add(threads.submit(() -> {
                start.await();
                return attempt.apply(racer % 2 == 0 ? first : second, racer);
            }));
        }
        List<T> outcomes = new ArrayList<>();
        try {
            for (Future<T> racer : running) {
                outcomes.add(racer.get(2, TimeUnit.MINUTES));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new AssertionError("The race was interrupted.", e);
        } catch (ExecutionException | TimeoutException e) {
            throw new AssertionError("A racer failed or hung.", e);
        }
        return outcomes;
    }
}
