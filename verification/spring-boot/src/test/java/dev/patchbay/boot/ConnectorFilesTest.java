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
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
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
                        "chat.yaml", "extends: gitea\nname: Loses to Java",
                        "desk.json", "{\"extends\": \"gitea\", \"name\": \"Loses to the bean\"}",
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
        with(Map.of("acme.yaml", "name: Acme\ntset: GET /me\napi: https://acme.example"))
                .run(context -> assertRefused(
                        context,
                        CONNECTOR_BUILD_INVALID,
                        "acme.yaml:2: tset: There is no such setting. Did you mean test?"));
    }

    @Test
    @ExtendWith(OutputCaptureExtension.class)
    void start_unrelatedFilesInTheDefaultFolder_arePassedOverWithOneWarningEach(CapturedOutput log) throws IOException {
        Map<String, String> files = Map.of(
                "dashboard.json", "{\"panels\": [{\"title\": \"]} " + "\\\"".repeat(600_000) + "\", \"actions\": []}]}",
                "alerts.yml", "groups:\n- name: patchbay\n  actions: []\n---\ngroups: []",
                "settings.yaml", "name: Ours\n# api: old\nlimits:\n  api: {{ .Values.limit }}",
                "list.json", "[\n  {\n    \"api\": 1\n  }\n]",
                "empty.yaml", "");

        with(files)
                .run(context -> assertThat(names(context))
                        .containsExactly(Chat.connector().name()));

        files.keySet().forEach(name -> assertThat(log.getAll()).containsOnlyOnce(name + " is passed over"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "name: 'Acme\napi: https://acme.example",
                "\uFEFFextends: no-such-entry",
                "# Acme\r\n  name: Acme\r\n  auth: [",
                "// Acme\n{\"name\": \"Acme\" \"api\": \"https://acme.example\"}"
            })
    void start_malformedConnectorFile_stillFails(String text) throws IOException {
        with(Map.of("acme.yaml", text)).run(context -> assertRefused(context, CONNECTOR_BUILD_INVALID, "acme.yaml:"));
    }

    @Test
    void start_unrelatedFileInAFolderThatThePropertyNames_fails() throws IOException {
        with(Map.of("alerts.yml", "groups: []"))
                .withPropertyValues("patchbay.connector-files="
                        + classPath.resolve("patchbay").toUri())
                .run(context -> assertRefused(context, CONNECTOR_BUILD_INVALID, "alerts.yml:1: groups"));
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
