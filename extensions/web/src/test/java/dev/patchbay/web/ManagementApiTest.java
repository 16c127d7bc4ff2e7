package dev.patchbay.web;

import static dev.patchbay.error.ErrorCode.CONNECTOR_ACTION_NOT_FOUND;
import static dev.patchbay.error.ErrorCode.CONNECTOR_ALREADY_CONNECTED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_ARGUMENT_INVALID;
import static dev.patchbay.error.ErrorCode.CONNECTOR_CONFIG_INVALID;
import static dev.patchbay.error.ErrorCode.CONNECTOR_DISABLED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_NOT_CONNECTED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_NOT_FOUND;
import static dev.patchbay.error.ErrorCode.CONNECTOR_PAYLOAD_TOO_LARGE;
import static dev.patchbay.error.ErrorCode.CONNECTOR_RETURN_URL_INVALID;
import static dev.patchbay.error.ErrorCode.CONNECTOR_SCOPE_INVALID;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.crypto.Secret;
import java.net.URLEncoder;
import java.util.Collections;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class ManagementApiTest {
    @AutoClose
    private final Site site = new Site().start();

    private final User acme = site.user("acme");

    @Test
    void test_connectorWithoutAValidateHook_saysThatNothingWasChecked() {
        acme.post("/connections/everything", "{'config': {'token': 'a-token'}}");

        User.Reply reply = acme.post("/connections/everything/test", "");

        assertThat(reply.status()).isEqualTo(204);
        assertThat(reply.header("Patchbay-Checked")).isEqualTo("false");
        assertThat(acme.get("/catalogue/everything").text("/testable")).isEqualTo("false");
    }

    @Test
    void body_withinItsSizeButOfTooManyTokens_gets413() {
        acme.with("Content-Type", "application/json")
                .raw("POST", "/batch", ("[" + "{},".repeat(100_000) + "{}]").getBytes(UTF_8))
                .failsWith(CONNECTOR_PAYLOAD_TOO_LARGE);
    }

    @Test
    void catalogue_pagedAndSearched_listsConnectorsAndActions() {
        User.Reply first = acme.get("/catalogue?limit=2");
        assertThat(first.each("key")).containsExactly("chat", "crm");
        User.Reply second = acme.get("/catalogue?limit=2&cursor=" + first.text("/next"));
        assertThat(second.each("key")).containsExactly("everything");
        assertThat(second.json().get("next").isNull()).isTrue();
        assertThat(acme.get("/catalogue?search=cR").each("key")).containsExactly("crm");
        assertThat(acme.get("/catalogue/chat/actions").each("name")).containsExactly("echoKey", "send");
        assertThat(acme.get("/catalogue/chat/actions?search=MESSAGE").each("name"))
                .containsExactly("send");
    }

    @Test
    void catalogue_oneEntry_hasSchemasAndFormFields() {
        User.Reply chat = acme.get("/catalogue/chat");
        assertThat(chat.text("/config/fields/0/label")).isEqualTo("API key");
        assertThat(chat.text("/config/fields/0/secret")).isEqualTo("true");
        assertThat(chat.text("/config/fields/2/optionsFrom")).isEqualTo("channels");
        assertThat(chat.text("/config/schema/properties/channel/minLength")).isEqualTo("3");
        assertThat(acme.get("/catalogue/chat/actions/send").text("/input/fields/0/name"))
                .isEqualTo("text");
        acme.get("/catalogue/other").failsWith(CONNECTOR_NOT_FOUND);
        acme.get("/catalogue/chat/actions/other").failsWith(CONNECTOR_ACTION_NOT_FOUND);
    }

    @Test
    void connection_fromConnectToDisconnect_neverShowsASecret() {
        User.Reply made = acme.post("/connections/chat", Samples.CHAT_CONFIG);
        assertThat(made.text("/config/apiKey")).isEqualTo(Secret.MASK);
        acme.post("/connections/chat", Samples.CHAT_CONFIG).failsWith(CONNECTOR_ALREADY_CONNECTED);

        User.Reply changed = acme.send("PATCH", "/connections/chat", "{'config': {'channel': 'sales'}}");
        assertThat(changed.text("/config/channel")).isEqualTo("sales");
        assertThat(acme.post("/connections/chat/test", "").status()).isEqualTo(204);
        assertThat(acme.post("/connections/chat/test", "").header("Patchbay-Checked"))
                .isEqualTo("true");
        User.Reply echoed = acme.post("/connections/chat/actions/echoKey", "");
        assertThat(echoed.text("/output")).isEqualTo(Secret.MASK);

        assertThat(acme.send("PUT", "/connections/chat/enabled", "{'enabled': false}")
                        .text("/status"))
                .isEqualTo("DISABLED");
        acme.post("/connections/chat/actions/echoKey", "").failsWith(CONNECTOR_DISABLED);
        assertThat(acme.get("/connections?status=ACTIVE").each("id")).isEmpty();
        User.Reply listed = acme.get("/connections?status=DISABLED&connector=chat");
        assertThat(listed.each("id")).containsExactly(made.text("/id"));
        assertThat(made.body() + changed.body() + listed.body()).doesNotContain(Samples.KEY, Samples.SIGNING_SECRET);

        assertThat(acme.send("DELETE", "/connections/chat", "").text("/revocation"))
                .isEqualTo("NOT_APPLICABLE");
        acme.get("/connections/chat").failsWith(CONNECTOR_NOT_CONNECTED);
    }

    @Test
    void connect_invalidConfig_namesEachField() {
        User.Reply reply =
                acme.post("/connections/chat", "{'config': {'channel': 'x'}}").failsWith(CONNECTOR_CONFIG_INVALID);

        assertThat(reply.json().get("violations").findValuesAsString("path"))
                .containsExactlyInAnyOrder("apiKey", "channel");
    }

    @Test
    void connect_accountWithAnyCharacters_isKeptApart() {
        String account = "?account=" + URLEncoder.encode("../é &b", UTF_8);
        acme.post("/connections/everything" + account, "{'authMethod': 'basic', 'config': {'user': 'ann'}}");

        assertThat(acme.get("/connections/everything" + account).text("/account"))
                .isEqualTo("../é &b");
        assertThat(acme.get("/connections/everything" + account).text("/authMethod"))
                .isEqualTo("basic");
        acme.get("/connections/everything").failsWith(CONNECTOR_NOT_CONNECTED);
        acme.send("DELETE", "/connections/everything?account=", "").failsWith(CONNECTOR_SCOPE_INVALID);
    }

    @Test
    void authorize_afterARevokedGrant_reconnectsWithTheStoredConfig() {
        acme.authorize("/connections/crm/authorize", "{'returnTo': '/', 'config': {'region': 'us'}}");
        assertThat(acme.get("/connections/crm").text("/user/email")).isEqualTo("user-1@example.com");

        site.provider.revokeAllGrants();
        assertThat(acme.post("/connections/crm/test", "").status()).isGreaterThan(400);
        assertThat(acme.get("/connections/crm").text("/status")).isEqualTo("NEEDS_REAUTHORIZATION");

        acme.authorize("/connections/crm/authorize", "{'returnTo': '/'}");
        assertThat(acme.get("/connections/crm").text("/status")).isEqualTo("ACTIVE");
        assertThat(acme.get("/connections/crm").text("/config/region")).isEqualTo("us");
        assertThat(acme.send("DELETE", "/connections/crm", "").text("/revocation"))
                .isEqualTo("REVOKED");
    }

    @Test
    void authorize_returnToAnotherSite_isRefused() {
        acme.post("/connections/crm/authorize", "{'returnTo': 'https://other.example/'}")
                .failsWith(CONNECTOR_RETURN_URL_INVALID);
    }

    @Test
    void webhookUrl_rotated_isReplaced() {
        acme.post("/connections/chat", Samples.CHAT_CONFIG);
        User.Reply before = acme.get("/connections/chat/webhook-url");
        String after = acme.post("/connections/chat/webhook-url/rotate", "").text("/url");

        assertThat(after)
                .isNotEqualTo(before.text("/url"))
                .isEqualTo(site.scope("acme").webhookUrl("chat").reveal());
        assertThat(before.header("Cache-Control")).isEqualTo("no-store");
    }

    @Test
    void options_searched_comeInPages() {
        acme.post("/connections/chat", Samples.CHAT_CONFIG);
        String path = "/connections/chat/options/channels?search=sales";

        assertThat(acme.get(path).each("label")).containsExactly("#sales", "#sales-eu");
        assertThat(acme.get(path + "&cursor=" + acme.get(path).text("/next")).each("value"))
                .containsExactly("sales-us");
    }

    @Test
    void batch_oneCallFails_othersStillRunInOrder() {
        acme.post("/connections/chat", Samples.CHAT_CONFIG);
        acme.post("/connections/chat?account=second", Samples.CHAT_CONFIG);

        User.Reply reply = acme.post("/batch", """
                {'calls': [
                  {'connector': 'chat', 'action': 'send', 'input': {'text': 'héllo'}, 'idempotencyKey': 'k1'},
                  {'connector': 'chat', 'action': 'send', 'input': {'text': ''}},
                  {'connector': 'chat', 'account': 'second', 'action': 'send', 'input': {'text': 'again'}}]}""");

        assertThat(reply.text("/results/0/output/text")).isEqualTo("héllo");
        assertThat(reply.text("/results/0/output/idempotencyKey")).isEqualTo("k1");
        assertThat(reply.text("/results/1/error/code")).isEqualTo("CONNECTOR_ACTION_INPUT_INVALID");
        assertThat(site.samples.sentBy).containsExactly("acme/default", "acme/second");
    }

    @Test
    void batch_malformedOrTooLong_runsNothing() {
        acme.post("/connections/chat", Samples.CHAT_CONFIG);
        String call = "{'connector': 'chat', 'action': 'send', 'input': {'text': 'hi'}}";

        User.Reply malformed = acme.post("/batch", "{'calls': [" + call + ", {'connector': 'chat'}]}");
        assertThat(malformed.failsWith(CONNECTOR_ARGUMENT_INVALID).body()).contains("calls[1].action: is required");
        acme.post("/batch", "{'calls': " + Collections.nCopies(26, call) + "}").failsWith(CONNECTOR_ARGUMENT_INVALID);
        assertThat(site.samples.sentBy).isEmpty();
    }
}
