package dev.patchbay.acceptance.oauth;

import static dev.patchbay.acceptance.http.StubServer.json;
import static dev.patchbay.error.ErrorCode.CONNECTOR_ACCOUNT_CHANGE_REFUSED;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.Auth;
import dev.patchbay.Connector;
import dev.patchbay.ScopedConnectors;
import dev.patchbay.Webhook;
import dev.patchbay.connection.Connection;
import dev.patchbay.crypto.Secret;
import dev.patchbay.event.ConnectorEvent;
import dev.patchbay.http.WebRequest;
import dev.patchbay.http.WebResponse;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** New credentials may belong to another account at the provider. */
class AccountChangeTest extends OAuthFixture {
    record Bot(String site, Secret key) {}

    @Test
    void reauthorize_asAnotherUser_sendsOneEventForEachChange() {
        start(connector(stubOAuth().userInfoUrl(stub.url() + "/me")));
        assertReturned(signIn("ann"));
        assertReturned(signIn("ann"));
        assertThat(connection().accountChangedAt()).isEmpty();

        assertReturned(signIn("bob"));
        Instant first = connection().accountChangedAt().orElseThrow();
        assertReturned(signIn("ann"));

        assertThat(rig.events(ConnectorEvent.AccountChanged.class)).hasSize(2);
        assertThat(connection().accountChangedAt().orElseThrow()).isAfter(first);
    }

    @Test
    void reauthorize_anotherUserOfTheSameWorkspace_isNoChange() {
        start(connector(stubOAuth().userInfoUrl(stub.url() + "/me")).providerAccount(ctx -> "workspace-1"));
        assertReturned(signIn("ann"));

        assertReturned(signIn("bob"));

        assertThat(rig.events(ConnectorEvent.AccountChanged.class)).isEmpty();
    }

    @Test
    void reauthorize_changeForbidden_keepsTheConnectionAsItWas() {
        start(
                connector(stubOAuth().userInfoUrl(stub.url() + "/me")),
                rig.builder().refuseAccountChange(key -> true));
        assertReturned(signIn("ann"));

        assertReturned(signIn("bob"), CONNECTOR_ACCOUNT_CHANGE_REFUSED);

        assertThat(acme.accessToken(crm).reveal()).isEqualTo("token-of-ann");
        assertThat(connection().user().orElseThrow().id()).isEqualTo("ann");
        assertReturned(signIn("ann"));
    }

    @ParameterizedTest
    @CsvSource({"acme, false", "ACME, false", "globex, true"})
    void update_withoutAnAccountId_goesByTheHost(String site, boolean changed) {
        Connector<Bot> bot = Connector.builder("bot", Bot.class)
                .auth(Auth.bearer(Bot::key))
                .api("https://{site}.example.com")
                .build();
        ScopedConnectors tenant = rig.acme(bot);
        tenant.connect(bot, new Bot("acme", Secret.of("key-1")));

        Connection<Bot> updated = tenant.update(bot, new Bot(site, Secret.of("key-2")));

        assertThat(updated.accountChangedAt().isPresent()).isEqualTo(changed);
    }

    @Test
    void webhook_newAccountRepeatsAnOldEventId_isHandled() {
        List<String> handled = new CopyOnWriteArrayList<>();
        Connector<Bot> bot = Connector.builder("bot", Bot.class)
                .providerAccount(ctx -> ctx.config().key().reveal().substring(0, 5))
                .webhook(Webhook.builder(Bot.class, JsonNode.class)
                        .unsigned()
                        .idempotencyKey(delivery -> "update-1")
                        .handler((ctx, delivery) -> handled.add(ctx.config().site() + " "
                                + ctx.accountChangedAt().isPresent()))
                        .build())
                .build();
        manager = rig.manager(bot);
        ScopedConnectors tenant = manager.scope("organization", "acme");
        tenant.connect(bot, new Bot("first", Secret.of("bot-1:aaa")));
        WebRequest event = WebRequest.builder("POST", tenant.webhookUrl(bot).reveal())
                .body("{}".getBytes(UTF_8))
                .build();
        manager.handle(event);
        tenant.update(bot, new Bot("same", Secret.of("bot-1:bbb")));
        manager.handle(event);

        tenant.update(bot, new Bot("other", Secret.of("bot-2:ccc")));
        manager.handle(event);
        manager.handle(event);

        assertThat(handled).containsExactly("first false", "other true");
    }

    private WebResponse signIn(String user) {
        stub.next(json(200, "{'access_token':'token-of-" + user + "'}"), json(200, "{'id':'" + user + "'}"));
        return finishAtStub("code=c");
    }
}
