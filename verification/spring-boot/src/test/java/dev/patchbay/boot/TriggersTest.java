package dev.patchbay.boot;

import static dev.patchbay.boot.Contexts.BARE;
import static dev.patchbay.boot.Contexts.IN_MEMORY;
import static dev.patchbay.boot.Contexts.acme;
import static dev.patchbay.boot.Contexts.assertRefused;
import static dev.patchbay.error.ErrorCode.CONNECTOR_BUILD_INVALID;
import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.patchbay.ConnectorManager;
import dev.patchbay.schema.Json;
import dev.patchbay.spring.ConnectorManagerCustomizer;
import dev.patchbay.testkit.TestClock;
import dev.patchbay.testkit.WebhookSigner;
import dev.patchbay.triggers.TriggerEvent;
import dev.patchbay.triggers.Triggers;
import dev.patchbay.workflows.Start;
import dev.patchbay.workflows.Workflow;
import dev.patchbay.workflows.Workflows;
import io.opentelemetry.sdk.metrics.data.MetricData;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.LazyInitializationBeanFactoryPostProcessor;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.jdbc.core.JdbcTemplate;

class TriggersTest {
    private final DataSource database = Contexts.database();
    private final WebApplicationContextRunner started = BARE.withBean(DataSource.class, () -> database)
            .withPropertyValues("patchbay.base-url=https://saas.example");
    private final WebApplicationContextRunner idle = started.withPropertyValues("patchbay.triggers.auto-start=false");
    private final List<String> heard = new CopyOnWriteArrayList<>();

    record Log(List<String> lines) {}

    static class Handlers {
        @Bean
        TriggerEvent.Handler<Chat.Message> typed(Log log, Triggers mayBeInjected) {
            return event -> log.lines().add("typed " + event.data().text());
        }

        @Bean
        TriggerEvent.Handler<Object> all(Log log) {
            return event -> log.lines().add("all " + event.trigger());
        }

        @Bean
        TriggerEvent.Handler<Chat.Joined> other(Log log) {
            return event -> log.lines().add("other");
        }
    }

    static class Stray implements TriggerEvent.Handler<String> {
        @Override
        public void handle(TriggerEvent<String> event) {}
    }

    @Test
    void handlerBeans_evenIfLazy_getTheEventsOfTheirType() {
        idle.withBean(Log.class, () -> new Log(heard))
                .withUserConfiguration(Handlers.class)
                .withInitializer(TriggersTest::makeLazy)
                .run(context -> {
                    receive(context, "hello");
                    assertThat(context.getBean(Triggers.class).isRunning()).isFalse();
                    context.getBean(Triggers.class).runDue();
                });

        assertThat(heard).containsExactlyInAnyOrder("typed hello", "all replied");
    }

    @Test
    void handlerBean_ofATypeThatNoTriggerHas_failsTheStart() {
        idle.withBean("stray", Stray.class)
                .run(context ->
                        assertRefused(context, CONNECTOR_BUILD_INVALID, "stray handles events of java.lang.String"));
    }

    @Test
    void event_withoutAHandler_waitsForALaterStartThatHasOne() {
        idle.run(context -> {
            receive(context, "early");
            context.getBean(Triggers.class).runDue();
        });

        started.withBean(Log.class, () -> new Log(heard))
                .withUserConfiguration(Handlers.class)
                .run(context -> await().atMost(1, MINUTES).until(() -> heard.contains("typed early")));
    }

    @Test
    void close_duringADelivery_letsTheHandlerFinishOnAnOpenManager() {
        CountDownLatch entered = new CountDownLatch(1);
        started.run(context -> {
            Triggers triggers = context.getBean(Triggers.class);
            ConnectorManager manager = context.getBean(ConnectorManager.class);
            Thread closer = Thread.currentThread();
            triggers.onEvent(event -> {
                entered.countDown();
                await().atMost(1, MINUTES).until(() -> isIn(closer, Triggers.class));
                heard.add("connections: " + manager.scope(event.tenant()).count());
            });
            receive(context, "last");
            assertThat(entered.await(1, MINUTES)).isTrue();

            context.close();

            assertThat(triggers.isRunning()).isFalse();
            assertThat(heard).containsExactly("connections: 1");
        });
    }

    @Test
    void webhook_inARunningApplication_reachesItsHandlerAndTheLagMetric() {
        String url = RunningHost.withChat("subscriber").webhookUrl("chat").reveal();
        RunningHost.bean(Triggers.class)
                .scope("organization", "subscriber")
                .subscribe("chat", "replied", Json.object());

        RunningHost.STRANGER.forward(WebhookSigner.twilio(Chat.CONFIG.token()).form(url, "Body=hello"));

        await().atMost(1, MINUTES).until(() -> RunningHost.HOST.replies.contains("subscriber: hello"));
        assertThat(RunningHost.HOST.metrics.collectAllMetrics())
                .extracting(MetricData::getName)
                .contains("patchbay.trigger.lag");
    }

    @Test
    void workflowBean_evenIfLazy_isStartedByATriggerAndGoesOnAfterARestart() {
        TestClock clock = TestClock.at(Instant.now());
        Workflow<Chat.Message> echo = Workflow.builder("echo", Chat.Message.class)
                .on(Start.trigger(Chat.connector(), Chat.REPLIED))
                .steps(flow -> {
                    flow.sleep("nap", Duration.ofDays(1));
                    flow.step("note", run -> heard.add(run.payload().text()));
                })
                .build();
        WebApplicationContextRunner host = started.withBean(Workflow.class, () -> echo)
                .withBean(ConnectorManagerCustomizer.class, () -> manager -> manager.clock(clock))
                .withInitializer(TriggersTest::makeLazy);

        host.withPropertyValues("patchbay.triggers.auto-start=false").run(context -> {
            receive(context, "tomorrow");
            context.getBean(Triggers.class).runDue();
        });
        assertThat(heard).isEmpty();
        clock.advance(Duration.ofDays(1));

        host.run(context -> await().atMost(1, MINUTES).until(() -> heard.contains("tomorrow")));
    }

    @Test
    void workflowRetention_zero_isRefusedByName() {
        idle.withPropertyValues("patchbay.workflows.retention=0")
                .run(context -> assertRefused(context, CONNECTOR_BUILD_INVALID, "retention is PT0S"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"/patchbay/subscriptions", "/patchbay/runs"})
    void managementApi_optionalModulesPresent_hasTheirRoutes(String path) {
        Client user = RunningHost.STRANGER.as("operator");

        assertThat(Client.json(user.get(path)).has("items")).isTrue();
    }

    @Test
    void retry_oneAttempt_makesADeadLetterAtOnce() {
        idle.withPropertyValues("patchbay.triggers.retry.max-attempts=1").run(context -> {
            Triggers triggers = context.getBean(Triggers.class);
            triggers.onEvent(event -> {
                throw new IllegalStateException("The host's handler fails");
            });
            receive(context, "doomed");
            triggers.runDue();

            assertThat(triggers.scope("organization", "acme")
                            .deadLetters(null, 10)
                            .items())
                    .hasSize(1);
        });
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "threads",
                "threadsPerTenant",
                "rememberFor",
                "logRetention",
                "checkInterval",
                "recoverAfter",
                "shutdownTimeout",
                "maintenanceInterval",
                "eventRetention",
                "webhookCheckInterval",
                "stuckAfter"
            })
    void properties_zero_areRefusedByName(String name) {
        idle.withPropertyValues("patchbay.triggers." + name + "=0")
                .run(context -> assertRefused(context, CONNECTOR_BUILD_INVALID, " " + name + " "));
    }

    @Test
    void start_withoutMigratingOrAJobTable_failsAndMakesNone() {
        IN_MEMORY
                .withBean(DataSource.class, () -> database)
                .withPropertyValues("patchbay.triggers.enabled=true", "patchbay.migrate=false")
                .run(context -> assertRefused(context, CONNECTOR_BUILD_INVALID, "V1__create_job_table.sql"));

        assertThat(new JdbcTemplate(database).queryForList("show tables")).isEmpty();
    }

    @Test
    void triggers_switchedOff_areAbsent() {
        IN_MEMORY.run(
                context -> assertThat(context).doesNotHaveBean(Triggers.class).doesNotHaveBean(Workflows.class));
    }

    private static void makeLazy(ConfigurableApplicationContext context) {
        context.addBeanFactoryPostProcessor(new LazyInitializationBeanFactoryPostProcessor());
    }

    private static boolean isIn(Thread thread, Class<?> type) {
        return Stream.of(thread.getStackTrace())
                .anyMatch(frame -> frame.getClassName().equals(type.getName()));
    }

    private static void receive(ApplicationContext context, String text) {
        acme(context)
                .connect(
                        "chat",
                        Json.object().put("token", Chat.CONFIG.token().reveal()).put("channel", "c"));
        context.getBean(Triggers.class).scope("organization", "acme").subscribe("chat", "replied", Json.object());
        String url = acme(context).webhookUrl("chat").reveal();
        assertThat(context.getBean(ConnectorManager.class)
                        .handle(WebhookSigner.twilio(Chat.CONFIG.token()).form(url, "Body=" + text))
                        .status())
                .isEqualTo(204);
    }
}
