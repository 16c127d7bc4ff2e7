package dev.patchbay.definitions;

import static dev.patchbay.definitions.Trial.failure;
import static dev.patchbay.definitions.Trial.json;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.Action;
import dev.patchbay.Connector;
import dev.patchbay.crypto.Secret;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import tools.jackson.databind.JsonNode;

class ExtendsTest {
    private static final String PARENT = """
            name: Parent
            fields:
              region: {options: [us, eu], default: us}
            auth:
              oauth2:
                authorizeUrl: https://login.example.com/authorize
                tokenUrl: https://login.example.com/token
                revocationUrl: https://login.example.com/revoke
                scopes: [a, b]
            api:
              url: https://{region}.example.com/v1
              headers: {Version: 1}
            actions:
              me: {request: GET /me}
            """;

    record Own(String team) {}

    @RegisterExtension
    final Trial trial = new Trial();

    @Test
    void read_extends_mergesMapsReplacesListsAndRemovesNulls() {
        trial.write("parent.yml", PARENT);

        JsonNode child = trial.file(
                        "extends: parent\napi: https://mail.example.com\nauth: {oauth2: {scopes: [c], revocationUrl: null}}")
                .json();

        assertThat(child.path("api")).isEqualTo(json("{'url':'https://mail.example.com','headers':{'Version':1}}"));
        assertThat(child.at("/auth/oauth2").propertyNames()).containsExactly("authorizeUrl", "tokenUrl", "scopes");
        assertThat(child.at("/auth/oauth2/scopes")).isEqualTo(json("['c']"));
        assertThat(child.has("name")).isFalse();
    }

    @Test
    void build_mistakeInTheParent_namesThatFile() {
        trial.write("parent.yaml", "name: Parent\ndocz: x");

        assertThat(trial.mistakes("extends: parent"))
                .containsExactly("parent.yaml:2: docz: There is no such setting. Did you mean docs?");
    }

    @Test
    void read_filesExtendEachOther_isRefused() {
        trial.write("parent.yaml", "extends: desk");

        assertThat(trial.mistakes("extends: parent")).singleElement().asString().contains("extend each other");
    }

    @Test
    void build_javaOverrides_winOverTheFile() {
        ConnectorFile file =
                trial.file(PARENT).client("app", Secret.of("app-secret")).standIn(trial.url());
        trial.load(file.api(api -> api.header("Version", "2"))
                .oauth(oauth -> oauth.authorizeParameter("prompt", "login"))
                .action(Action.builder("me", JsonNode.class, Void.class, Integer.class)
                        .handler((ctx, none) -> ctx.http().get("/own").send().status())
                        .build())
                .with(connector -> connector.name("Mine")));

        String consent = trial.reply("{'access_token':'access-1'}").authorize("{'region':'eu'}", "");
        trial.acme.call("desk", "me", null);

        assertThat(consent)
                .startsWith(trial.url() + "/login.example.com/authorize")
                .contains("prompt=login");
        assertThat(trial.last().line()).isEqualTo("GET /eu.example.com/v1/own");
        assertThat(trial.last().header("Version")).isEqualTo("2");
        assertThat(trial.connector.name()).isEqualTo("Mine");
        assertThat(file.build().name()).isEqualTo("Parent");
    }

    @Test
    void build_replacementFitsNoUrl_isRefused() {
        assertThat(failure(() -> trial.file(PARENT)
                        .client("app", Secret.of("app-secret"))
                        .replaceUrl("https://logon.example.com", "https://x.example")
                        .build()))
                .hasMessageContaining("replaceUrl found no URL");
    }

    @Test
    void preset_connectorWithARecord_getsTheWayAndTheApi() {
        ConnectorFile file = trial.file(PARENT)
                .client("app", Secret.of("app-secret"))
                .set("api.url", "https://{region}.example.com/{team}")
                .standIn(trial.url());
        trial.load(
                Connector.builder("desk", Own.class).with(file.preset("oauth2")).build());

        trial.reply("{'access_token':'access-1'}").authorize("{'team':'t1'}", "");
        trial.acme.http("desk").get("/me").send();

        assertThat(trial.last().line()).isEqualTo("GET /us.example.com/t1/me");
        assertThat(trial.last().header("Authorization")).isEqualTo("Bearer access-1");
    }
}
