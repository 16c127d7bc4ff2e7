package dev.patchbay.spring;

import dev.patchbay.ConnectorManager;
import dev.patchbay.triggers.Triggers;
import java.util.Optional;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.sql.init.dependency.DependsOnDatabaseInitialization;
import org.springframework.context.SmartLifecycle;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The triggers runtime, with the application's handler beans, started and stopped with the application. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnClass(Triggers.class)
@ConditionalOnProperty(name = "patchbay.triggers.enabled", havingValue = "true", matchIfMissing = true)
@EnableConfigurationProperties(TriggersProperties.class)
final class TriggersConfiguration {
    @Bean
    @ConditionalOnMissingBean
    @DependsOnDatabaseInitialization
    Triggers patchbayTriggers(
            ConnectorManager manager, BeanFactory beans, PatchbayProperties common, TriggersProperties properties) {
        TriggersProperties.Retry retry = properties.retry();
        Triggers.Builder builder = Triggers.builder(manager, DataSources.pool(beans))
                .retry(retry.maxAttempts(), retry.firstWait(), retry.longestWait());
        Optional.ofNullable(properties.threads()).ifPresent(builder::threads);
        Optional.ofNullable(properties.deliveryThreads()).ifPresent(builder::deliveryThreads);
        Optional.ofNullable(properties.threadsPerTenant()).ifPresent(builder::threadsPerTenant);
        Optional.ofNullable(properties.rememberFor()).ifPresent(builder::rememberFor);
        Optional.ofNullable(properties.logRetention()).ifPresent(builder::logRetention);
        Optional.ofNullable(properties.checkInterval()).ifPresent(builder::checkInterval);
        Optional.ofNullable(properties.recoverAfter()).ifPresent(builder::recoverAfter);
        Optional.ofNullable(properties.shutdownTimeout()).ifPresent(builder::shutdownTimeout);
        Optional.ofNullable(properties.maintenanceInterval()).ifPresent(builder::maintenanceInterval);
        Optional.ofNullable(properties.eventRetention()).ifPresent(builder::eventRetention);
        Optional.ofNullable(properties.webhookCheckInterval()).ifPresent(builder::webhookCheckInterval);
        Optional.ofNullable(properties.stuckAfter()).ifPresent(builder::stuckAfter);
        Optional.ofNullable(properties.nodeName())
                .filter(name -> !name.isBlank())
                .ifPresent(builder::nodeName);
        return (common.migrate() ? builder : builder.withoutMigrating()).build();
    }

    @Bean
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
    ManagementRoutes patchbaySubscriptionRoutes(Triggers triggers) {
        return servlet -> servlet.triggers(triggers);
    }

    /** After all other beans, so that a handler may depend on the runtime. */
    @Bean
    SmartInitializingSingleton patchbayTriggerHandlers(
            ConfigurableListableBeanFactory beans, ConnectorManager manager, Triggers triggers) {
        return () -> new HandlerBeans(beans, manager, triggers).register();
    }

    /** In the last phase: jobs start once the web server is up, and end while the rest of the application still works. */
    @Bean
    SmartLifecycle patchbayTriggersLifecycle(Triggers triggers, TriggersProperties properties) {
        return new SmartLifecycle() {
            @Override
            public boolean isAutoStartup() {
                return properties.autoStart();
            }

            @Override
            public void start() {
                triggers.start();
            }

            @Override
            public void stop() {
                triggers.close();
            }

            @Override
            public boolean isRunning() {
                return triggers.isRunning();
            }
        };
    }
}
