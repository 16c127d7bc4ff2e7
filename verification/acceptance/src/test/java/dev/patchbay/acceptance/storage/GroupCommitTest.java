package dev.patchbay.acceptance.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.patchbay.acceptance.support.Rig;
import dev.patchbay.connection.State;
import dev.patchbay.connection.Tenant;
import dev.patchbay.spi.ConnectionStore;
import dev.patchbay.spi.StorageAdapter;
import dev.patchbay.spi.StoredValue;
import dev.patchbay.spi.ValueStore;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Writes that arrive during a commit share the next one. Webhooks store their events and marks in this way. */
class GroupCommitTest {
    private record Adapter(ConnectionStore connections, ValueStore values) implements StorageAdapter {}

    @AutoClose
    private final Rig rig = Rig.inMemory();

    private final CountDownLatch mayCommit = new CountDownLatch(1);
    private final List<List<String>> batches = new CopyOnWriteArrayList<>();
    private volatile Consumer<List<String>> beforeCommit = names -> {};
    private volatile Consumer<List<String>> afterCommit = names -> {};
    private final State state = rig.start(
                    rig.builder(holdingCommits(rig.adapter())).registerLater())
            .extension("test")
            .state(new Tenant("organization", "acme"));

    @AfterEach
    void letCommitsThrough() {
        mayCommit.countDown();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void writes_duringAnothersCommit_shareOneAndReturnOnlyAfterIt(boolean ifAbsent) throws Exception {
        List<Future<Boolean>> writes = new ArrayList<>();
        for (int i = 0; i < 20; i++) {
            String name = "event" + i;
            writes.add(start(() -> {
                if (ifAbsent) {
                    state.setIfAbsent(name, 1, null);
                } else {
                    state.set(name, 1, null);
                }
                return state.get(name, Integer.class).isPresent();
            }));
        }
        await().until(() -> batches.stream().mapToInt(List::size).sum() == 20);
        assertThat(writes).noneMatch(Future::isDone);

        mayCommit.countDown();

        assertThat(results(writes)).containsOnly(true);
        assertThat(batches).hasSizeLessThan(20);
    }

    @Test
    void setIfAbsent_manyWaitersForOneName_hasOneWinner() throws Exception {
        List<Future<Boolean>> writes = insertAll("first", "same", "same", "same");

        assertThat(results(writes.subList(1, 4))).containsOnlyOnce(true);
    }

    @Test
    void setIfAbsent_anothersValueFailsTheBatch_failsOnlyThatCaller() throws Exception {
        beforeCommit = names -> failIf(names.contains("bad"));

        List<Future<Boolean>> writes = insertAll("first", "a", "b", "c", "bad");

        assertThat(results(writes.subList(0, 4))).containsOnly(true);
        assertThatThrownBy(writes.get(4)::get).hasMessageContaining("CONNECTOR_DATABASE_FAILED");
        assertThat(state.count("")).isEqualTo(4);
    }

    @Test
    void setIfAbsent_answerToASharedCommitIsLost_stillTellsEachThatItStored() throws Exception {
        afterCommit = names -> failIf(names.size() > 1);

        assertThat(results(insertAll("first", "a", "b", "c", "d"))).containsOnly(true);
        assertThat(state.count("")).isEqualTo(5);
    }

    /** The first name's commit is held until the others wait behind it. */
    private List<Future<Boolean>> insertAll(String... names) {
        List<Future<Boolean>> writes = new ArrayList<>();
        for (String name : names) {
            writes.add(start(() -> state.setIfAbsent(name, 1, null)));
        }
        mayCommit.countDown();
        return writes;
    }

    /** Returns once the write waits, for its turn or for its commit. */
    private static Future<Boolean> start(Callable<Boolean> write) {
        FutureTask<Boolean> task = new FutureTask<>(write);
        Thread thread = new Thread(task);
        thread.start();
        await().pollInSameThread()
                .pollInterval(Duration.ofMillis(1))
                .until(() -> LockSupport.getBlocker(thread) != null);
        return task;
    }

    private static List<Boolean> results(List<Future<Boolean>> writes) throws Exception {
        List<Boolean> results = new ArrayList<>();
        for (Future<Boolean> write : writes) {
            results.add(write.get());
        }
        return results;
    }

    private static void failIf(boolean condition) {
        if (condition) {
            throw new IllegalStateException("The test failed this commit");
        }
    }

    private StorageAdapter holdingCommits(StorageAdapter memory) {
        Object values = Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {ValueStore.class}, (proxy, method, arguments) -> {
                    if (!method.getName().startsWith("putAll")) {
                        return method.invoke(memory.values(), arguments);
                    }
                    List<String> names = ((Collection<?>) arguments[0])
                            .stream()
                                    .map(value ->
                                            ((StoredValue) value).key().name().replaceAll(".*[/:]", ""))
                                    .toList();
                    batches.add(names);
                    mayCommit.await();
                    beforeCommit.accept(names);
                    Object result = method.invoke(memory.values(), arguments);
                    afterCommit.accept(names);
                    return result;
                });
        return new Adapter(memory.connections(), (ValueStore) values);
    }
}
