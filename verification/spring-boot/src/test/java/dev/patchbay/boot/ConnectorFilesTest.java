package dev.patchbay.boot;

import static dev.patchbay.boot.Contexts.IN_MEMORY;
import static dev.patchbay.boot.Contexts.acme;
import static dev.patchbay.boot.Contexts.assertRefused;
import static dev.patchbay.error.ErrorCode.CONNECTOR_BUILD_INVALID;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.Connector;
import dev.patchbay.ConnectorManager;
import dev.patchbay.definitions.ConnectorFile;
import dev.patchbay.providers.Providers;
import dev.patchbay.schema.Json;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.context.ApplicationContext;
import org.springframework.core.env.SystemEnvironmentPropertySource;

class ConnectorFilesTest {
    private static final String ACME = """
            name: Acme
            auth:
              oauth2: {authorizeUrl: "https://acme.example/authorize", tokenUrl: "https://acme.example/token"}
            """;
    private static final WebApplicationContextRunner PUBLIC =
            IN_MEMORY.withPropertyValues("patchbay.base-url=https://saas.example");

    @TempDir
    Path classPath;

    private WebApplicationContextRunner with(Map<String, String> files) throws IOException {
        Path folder = Files.createDirectory(classPath.resolve("patchbay"));
        for (Map.Entry<String, String> file : files.entrySet()) {
            Files.writeString(folder.resolve(file.getKey()), file.getValue());
        }
        return PUBLIC.withClassLoader(new URLClassLoader(
                new URL[] {classPath.toUri().toURL()}, getClass().getClassLoader()));
    }

    private static String consentUrl(ApplicationContext context, String key) {
        return acme(context)
                .authorize(key, Json.object(), "/")
                .header("Location")
                .orElseThrow();
    }

    private static List<String> names(ApplicationContext context) {
        return context.getBean(ConnectorManager.class).connectors().stream()
                .map(Connector::name)
                .toList();
    }

    @Test
    void start_twoPropertiesForACatalogueEntry_offersItsConsent() {
        PUBLIC.withPropertyValues(
                        "patchbay.providers.hubspot.client-id=our-app",
                        "patchbay.providers.hubspot.client-secret=our-secret")
                .run(context -> assertThat(consentUrl(context, "hubspot"))
                        .startsWith("https://app.hubspot.com/")
                        .contains("client_id=our-app"));
    }

    @Test
    void start_environmentVariablesForAKeyWithAHyphen_findTheFile() throws IOException {
        Map<String, Object> variables = Map.of(
                "PATCHBAY_PROVIDERS_ACMEDESK_CLIENT_ID", "our-app",
                "PATCHBAY_PROVIDERS_ACMEDESK_CLIENT_SECRET", "our-secret",
                "PATCHBAY_PROVIDERS_ACMEDESK_SCOPES", "read,write");
        with(Map.of("acme-desk.yml", ACME))
                .withInitializer(context -> context.getEnvironment()
                        .getPropertySources()
                        .addFirst(new SystemEnvironmentPropertySource("own-systemEnvironment", variables)))
                .withPropertyValues("patchbay.providers.acmedesk.set.auth.oauth2.scopeSeparator=,")
                .run(context -> assertThat(consentUrl(context, "acme-desk"))
                        .contains("client_id=our-app", "scope=read%2Cwrite"));
    }

    @Test
    void start_severalSourcesForOneKey_javaWinsThenABeanThenTheFolder() throws IOException {
        with(Map.of(
                        "chat.yaml", "name: Loses to Java",
                        "desk.json", "{\"name\": \"Loses to the bean\"}",
                        "gitea.yaml", "extends: gitea\nname: Our Gitea",
                        "base.yaml", ACME,
                        "api.yaml", "openapi: 3.0.0\npaths: {}",
                        "notes.txt", "No connector"))
                .withBean(
                        ConnectorFile.class,
                        () -> Providers.get("gitea").key("desk").set("name", "The bean"))
                .withPropertyValues("patchbay.providers.base.enabled=false", "patchbay.providers.gitea.enabled=true")
                .run(context -> assertThat(names(context))
                        .containsExactly(Chat.connector().name(), "The bean", "Our Gitea"));
    }

    @Test
    void start_fileWithAMistake_namesItsLine() throws IOException {
        with(Map.of("acme.yaml", "name: Acme\ntset: GET /me"))
                .run(context -> assertRefused(
                        context,
                        CONNECTOR_BUILD_INVALID,
                        "acme.yaml:2: tset: There is no such setting. Did you mean test?"));
    }

    @Test
    void start_wrongProperties_nameTheCure() {
        PUBLIC.withPropertyValues(
                        "patchbay.providers.hubspot.client-id=our-app",
                        "patchbay.providers.hubspot.client-secret=${NOT_SET}")
                .run(context -> assertRefused(context, CONNECTOR_BUILD_INVALID, "hubspot.client-secret is missing"));
        PUBLIC.withPropertyValues("patchbay.providers.hubpsot.enabled=true")
                .run(context -> assertRefused(context, CONNECTOR_BUILD_INVALID, "hubspot"));
    }
}
