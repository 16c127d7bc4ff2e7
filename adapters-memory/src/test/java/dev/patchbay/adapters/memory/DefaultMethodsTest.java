package dev.patchbay.adapters.memory;

import dev.patchbay.spi.ConnectionStore;
import dev.patchbay.spi.StorageAdapter;
import dev.patchbay.spi.ValueStore;
import dev.patchbay.testkit.contract.AdapterContract;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;

/** The contract on an adapter that overrides no default method, like one written for 0.1.0. */
class DefaultMethodsTest extends AdapterContract {
    private record Adapter(ConnectionStore connections, ValueStore values) implements StorageAdapter {}

    @Override
    protected StorageAdapter createAdapter() {
        MemoryAdapter memory = MemoryAdapter.create();
        return new Adapter(
                withDefaults(ConnectionStore.class, memory.connections()),
                withDefaults(ValueStore.class, memory.values()));
    }

    private static <T> T withDefaults(Class<T> type, T store) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> {
                    try {
                        return method.isDefault()
                                ? InvocationHandler.invokeDefault(proxy, method, arguments)
                                : method.invoke(store, arguments);
                    } catch (InvocationTargetException e) {
                        throw e.getCause();
                    }
                }));
    }
}
