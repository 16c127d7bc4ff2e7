package dev.patchbay.triggers;

import dev.patchbay.spi.ConnectionStore;
import dev.patchbay.spi.StorageAdapter;
import dev.patchbay.spi.ValueStore;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** An adapter whose value store shows a test each call before it is made, and each result. */
final class WatchedStorage implements StorageAdapter {
    volatile BiConsumer<String, Object[]> before = (method, arguments) -> {};
    volatile Consumer<Object> after = result -> {};

    private final StorageAdapter target;

    WatchedStorage(StorageAdapter target) {
        this.target = target;
    }

    @Override
    public ConnectionStore connections() {
        return target.connections();
    }

    @Override
    public ValueStore values() {
        return (ValueStore) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {ValueStore.class}, (proxy, method, arguments) -> {
                    before.accept(method.getName(), arguments);
                    try {
                        Object result = method.invoke(target.values(), arguments);
                        after.accept(result);
                        return result;
                    } catch (InvocationTargetException e) {
                        throw e.getCause();
                    }
                });
    }
}
