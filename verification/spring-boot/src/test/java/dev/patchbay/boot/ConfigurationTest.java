package dev.patchbay.boot;

import static dev.patchbay.boot.Contexts.BARE;
import static dev.patchbay.boot.Contexts.IN_MEMORY;
import static dev.patchbay.boot.Contexts.SECRET;
import static dev.patchbay.boot.Contexts.acme;
import static dev.patchbay.boot.Contexts.assertRefused;
import static dev.patchbay.error.ErrorCode.CONNECTOR_BUILD_INVALID;
import static dev.patchbay.error.ErrorCode.CONNECTOR_ENCRYPTION_SECRET_REQUIRED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.Connector;
import dev.patchbay.ConnectorManager;
import dev.patchbay.ConnectorProvider;
import dev.patchbay.action.Interceptor;
import dev.patchbay.adapters.memory.MemoryAdapter;
import dev.patchbay.connection.Connection;
import dev.patchbay.crypto.Keyring;
import dev.patchbay.event.ConnectorEvent;
import dev.patchbay.mcp.McpServlet;
import dev.patchbay.schema.Json;
import dev.patchbay.spring.ConnectorManagerCustomizer;
import dev.patchbay.spring.PatchbayAutoConfiguration;
import dev.patchbay.web.TenantResolver;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.LazyInitializationBeanFactoryPostProcessor;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.ApplicationListener;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.core.io.UrlResource;
import tools.jackson.databind.JsonNode;

class ConfigurationTest {
    private static final String NEW_SECRET = "the-next-secret-0123456789abcdefghijk";

    @Test
    void beans_ofEachKind_reachTheManager() {
        Connector<Chat.Config> late = Chat.connector("late", body -> {});
        IN_MEMORY
                .withBean(ConnectorProvider.class, () -> () -> List.of(Chat.connector("provided", body -> {})))
                .withBean(ConnectorManagerCustomizer.class, () -> builder -> builder.connector(late))
                .withBean(Interceptor.class, () -> call -> new Chat.Message("intercepted " + call.action()))
                .run(context -> {
                    assertThat(context.getBean(ConnectorManager.class).connectors())
                            .extracting(Connector::key)
                            .containsExactly("chat", "late", "provided");
                    acme(context).connect(late, Chat.CONFIG);
                    assertThat(acme(context)
                                    .call(late, Chat.SEND, new Chat.Message("hello"))
                                    .text())
                            .isEqualTo("intercepted send");
                });
    }

    @Test
    void properties_scopesAndEncryptedFields_apply() {
        IN_MEMORY
                .withPropertyValues(
                        "patchbay.scopes=team,user", "patchbay.optional-scopes=system", "patchbay.encrypt=channel")
                .run(context -> {
                    ConnectorManager manager = context.getBean(ConnectorManager.class);
                    assertThat(manager.scope("user", "ada").list()).isEmpty();
                    Connection<?> connection = manager.scope("system")
                            .connect("chat", Json.object().put("token", "t").put("channel", "general"));
                    assertThat(connection.config().toString()).doesNotContain("general");
                });
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "cacheStaleness",
                "cacheSize",
                "tokenTimeout",
                "maxConcurrentRefreshes",
                "webhookMemory",
                "webhookReadTimeout",
                "maxJsonTokens"
            })
    void properties_negative_areRefusedByName(String name) {
        IN_MEMORY
                .withPropertyValues("patchbay." + name + "=-1")
                .run(context -> assertRefused(context, CONNECTOR_BUILD_INVALID, name));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "short", "${A_VARIABLE_WITH_A_LONG_NAME_THAT_IS_NOT_SET}"})
    void secret_unusable_failsTheStartWithTheCure(String secret) {
        IN_MEMORY
                .withPropertyValues("patchbay.secret=" + secret)
                .run(context -> assertRefused(context, CONNECTOR_ENCRYPTION_SECRET_REQUIRED, "patchbay.secret"));
    }

    @Test
    void environment_withRotatedSecrets_opensWhatTheOldOneWrote() {
        DataSource database = Contexts.database();
        BARE.withBean(DataSource.class, () -> database)
                .withPropertyValues("patchbay.secret=")
                .withBean(Keyring.class, () -> Keyring.fromSecret(SECRET))
                .run(context -> acme(context)
                        .connect("chat", Json.object().put("token", "t").put("channel", "c")));
        Map<String, Object> variables = Map.of(
                "PATCHBAY_SECRET", NEW_SECRET + "\n",
                "PATCHBAY_OTHER_SECRETS", NEW_SECRET + "2, " + SECRET,
                "PATCHBAY_BASE_URL", "https://saas.example/");

        BARE.withBean(DataSource.class, () -> database)
                .withInitializer(context -> context.getEnvironment()
                        .getPropertySources()
                        .addFirst(new SystemEnvironmentPropertySource("test-systemEnvironment", variables)))
                .run(context -> {
                    assertThat(acme(context).webhookUrl("chat").reveal())
                            .startsWith("https://saas.example/connectors/chat/");
                    assertThat(context.getBean(Keyring.class).keyedHash(List.of("a")))
                            .isEqualTo(Keyring.fromSecret(NEW_SECRET).keyedHash(List.of("a")));
                });
    }

    @Test
    void manager_ofTheApplication_needsNoSecretOrDatabaseAndItsEventsArePublishedEvenIfLazy() {
        List<ConnectorEvent> heard = new ArrayList<>();
        BARE.withPropertyValues("patchbay.secret=", "patchbay.triggers.enabled=false")
                .withBean(
                        ConnectorManager.class,
                        () -> ConnectorManager.builder()
                                .adapter(MemoryAdapter.create())
                                .keyring(Keyring.fromSecret(SECRET))
                                .scope("organization")
                                .connector(Chat.connector())
                                .build())
                .withInitializer(context -> {
                    context.addBeanFactoryPostProcessor(new LazyInitializationBeanFactoryPostProcessor());
                    context.addApplicationListener(
                            ApplicationListener.forPayload(payload -> heard.add((ConnectorEvent) payload)));
                })
                .run(context -> acme(context).deleteAll());

        assertThat(heard).extracting(ConnectorEvent::type).containsExactly("tenant.deleted");
    }

    @Test
    void servlets_withoutResolverOrProperty_areNotMounted() {
        IN_MEMORY.run(context -> assertThat(context)
                .doesNotHaveBean(ServletRegistrationBean.class)
                .hasBean("patchbayInbound"));
    }

    @Test
    void webPath_set_movesTheManagementApi() {
        IN_MEMORY
                .withBean(TenantResolver.class, () -> request -> Optional.empty())
                .withPropertyValues("patchbay.web.path=/settings/integrations/")
                .run(context -> {
                    ServletRegistrationBean<?> servlet = context.getBean(ServletRegistrationBean.class);
                    assertThat(servlet.getUrlMappings()).containsExactly("/settings/integrations/*");
                });
    }

    @ParameterizedTest
    @ValueSource(strings = {"/", "patchbay", "/a/*", "/a//b", "/.."})
    void webPath_unusable_failsTheStart(String path) {
        IN_MEMORY
                .withBean(TenantResolver.class, () -> request -> Optional.empty())
                .withPropertyValues("patchbay.web.path=" + path)
                .run(context -> assertRefused(context, CONNECTOR_BUILD_INVALID, "patchbay.web.path"));
    }

    @Test
    void mcp_withoutAllowListOrItsOwnResolver_failsTheStart() {
        IN_MEMORY
                .withPropertyValues("patchbay.mcp.path=/mcp")
                .withBean(McpServlet.TenantResolver.class, () -> request -> Optional.empty())
                .run(context -> assertRefused(context, CONNECTOR_BUILD_INVALID, "patchbay.mcp.allow"));
        IN_MEMORY
                .withPropertyValues("patchbay.mcp.path=/mcp", "patchbay.mcp.allow=*")
                .withBean(TenantResolver.class, () -> request -> Optional.empty())
                .run(context -> assertRefused(context, CONNECTOR_BUILD_INVALID, "McpServlet.TenantResolver"));
    }

    @Test
    void metadata_forIdes_describesEveryProperty() throws Exception {
        String home = PatchbayAutoConfiguration.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .getPath();
        URL file =
                Collections.list(
                                getClass().getClassLoader().getResources("META-INF/spring-configuration-metadata.json"))
                        .stream()
                        .filter(url -> url.getPath().contains(home))
                        .findFirst()
                        .orElseThrow();
        JsonNode properties = Json.parse(new UrlResource(file).getContentAsString(StandardCharsets.UTF_8))
                .path("properties");

        assertThat(properties.findValuesAsString("name"))
                .contains(
                        "patchbay.secret",
                        "patchbay.web.path",
                        "patchbay.mcp.allow",
                        "management.health.patchbay.enabled");
        assertThat(properties)
                .allSatisfy(property -> assertThat(property.path("description").asString(""))
                        .as("%s", property)
                        .isNotBlank());
    }
}
