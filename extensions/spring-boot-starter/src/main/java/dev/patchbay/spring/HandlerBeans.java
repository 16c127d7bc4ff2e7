package dev.patchbay.spring;

import dev.patchbay.Connector;
import dev.patchbay.ConnectorManager;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.error.ErrorCode;
import dev.patchbay.trigger.Trigger;
import dev.patchbay.triggers.TriggerEvent;
import dev.patchbay.triggers.Triggers;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.ResolvableType;

/**
 * Gives each {@code TriggerEvent.Handler<E>} bean the events of the triggers whose data is an {@code E}. These are not
 * application events, because one that nobody listens to, or only asynchronously, would count as delivered.
 */
record HandlerBeans(ConfigurableListableBeanFactory beans, ConnectorManager manager, Triggers triggers) {
    @SuppressWarnings("unchecked") // A handler gets only the triggers that have its type.
    void register() {
        beans.getBeansOfType(TriggerEvent.Handler.class).forEach(this::register);
    }

    private void register(String name, TriggerEvent.Handler<Object> handler) {
        Class<?> type = dataType(beans, name, handler, TriggerEvent.Handler.class);
        if (type == Object.class) {
            triggers.onEvent(handler);
            return;
        }
        int matched = 0;
        for (Connector<?> connector : manager.connectors()) {
            matched += register(connector, type, handler);
        }
        if (matched == 0) {
            throw new ConnectorException(
                    ErrorCode.CONNECTOR_BUILD_INVALID,
                    "The bean " + name + " handles events of " + type.getName() + ", which no trigger has. Add its"
                            + " connector as a bean, or pass the handler to Triggers.onEvent once that is registered.");
        }
    }

    @SuppressWarnings("unchecked") // The trigger's data is of the handler's type.
    private <C> int register(Connector<C> connector, Class<?> type, TriggerEvent.Handler<Object> handler) {
        int matched = 0;
        for (Trigger<C, ?, ?> trigger : connector.triggers()) {
            if (type.isAssignableFrom(trigger.event().type())) {
                triggers.onEvent(connector, (Trigger<C, ?, Object>) trigger, handler);
                matched++;
            }
        }
        return matched;
    }

    /** A lambda's class has no type argument, but its bean method has; a proxy's class has none, but its bean's has. */
    static Class<?> dataType(ConfigurableListableBeanFactory beans, String name, Object handler, Class<?> kind) {
        ResolvableType declared = beans.containsBeanDefinition(name)
                ? beans.getMergedBeanDefinition(name).getResolvableType()
                : ResolvableType.NONE;
        Class<?> ofClass =
                ResolvableType.forClass(kind, handler.getClass()).getGeneric().toClass();
        return declared.as(kind).getGeneric().resolve(ofClass);
    }
}
