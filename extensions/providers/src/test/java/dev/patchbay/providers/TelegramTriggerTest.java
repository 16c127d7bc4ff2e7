package dev.patchbay.providers;

import static dev.patchbay.error.ErrorCode.CONNECTOR_CONFIG_INVALID;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.Connector;
import dev.patchbay.crypto.Secret;
import dev.patchbay.testkit.WebhookSigner;
import dev.patchbay.triggers.Subscription;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class TelegramTriggerTest extends TriggerRig {
    private static final String BOT = TelegramTest.BOT;
    private static final String OTHER_BOT = "api.telegram.org/bot43:other/";
    private static final String HELLO =
            "'message':{'message_id':9,'date':60,'chat':{'id':5000000000},'from':{'id':7,'first_name':'Ada'},'text':'Hi'}";
    private static final Telegram.Received RECEIVED =
            new Telegram.Received("5000000000", 9, "Hi", "7", "Ada", Instant.ofEpochSecond(60));

    private final Connector<Telegram.Config> telegram =
            Telegram.builder().standIn(vendor.url()).build();

    @BeforeEach
    void connect() {
        run(telegram);
        for (String bot : List.of(BOT, OTHER_BOT)) {
            vendor.on("GET " + bot + "getMe", "{'ok':true}")
                    .on("POST " + bot + "setWebhook", "{'ok':true}")
                    .on("POST " + bot + "deleteWebhook", "{'ok':true}");
            leadsTo(bot, "");
        }
        acme.connect(telegram, Telegram.Config.of(Secret.of(TelegramTest.TOKEN)));
    }

    private void leadsTo(String bot, String url) {
        vendor.on("GET " + bot + "getWebhookInfo", "{'ok':true,'result':{'url':'" + url + "'}}");
    }

    /** Gives the form of the webhook that was just set, which the stand-in reports from now on. */
    private Map<String, String> webhookOf(String bot) {
        assertThat(vendor.last().route()).isEqualTo("POST " + bot + "setWebhook");
        leadsTo(bot, vendor.last().form().get("url"));
        return vendor.last().form();
    }

    private int update(Map<String, String> webhook, int id, String field) {
        return deliver(
                WebhookSigner.telegram(Secret.of(webhook.get("secret_token"))),
                webhook.get("url"),
                "{'update_id':" + id + "," + field + "}");
    }

    @Test
    void messageReceived_fromSubscribingToRemoval_deliversMessagesAndPostsOnce() {
        Subscription subscription = subscriptions.subscribe(telegram, Telegram.MESSAGE_RECEIVED);
        Map<String, String> webhook = webhookOf(BOT);

        update(webhook, 1, HELLO);
        update(webhook, 1, HELLO);
        assertThat(update(webhook, 2, "'callback_query':{'id':'1'}")).isEqualTo(200);
        update(webhook, 3, "'channel_post':{'message_id':10,'date':0,'chat':{'id':-1},'caption':'Look'}");

        assertThat(delivered())
                .containsExactly(RECEIVED, new Telegram.Received("-1", 10, "Look", null, null, Instant.EPOCH));
        subscriptions.remove(subscription.id());
        assertThat(vendor.last().route()).isEqualTo("POST " + BOT + "deleteWebhook");
    }

    @Test
    void messageReceived_urlRotatedAndThenAnotherBot_hearsOnlyThePresentBot() {
        subscriptions.subscribe(telegram, Telegram.MESSAGE_RECEIVED);
        webhookOf(BOT);
        acme.rotateWebhookUrl(telegram);
        triggers.runDue();
        Map<String, String> former = webhookOf(BOT);
        assertThat(update(former, 1, HELLO)).isEqualTo(200);

        acme.update(telegram, Telegram.Config.of(Secret.of("43:other")));
        triggers.runDue();

        assertThat(update(former, 2, HELLO)).isEqualTo(401);
        assertThat(update(webhookOf(OTHER_BOT), 1, HELLO)).isEqualTo(200);
        assertThat(delivered()).containsExactly(RECEIVED, RECEIVED);
    }

    @Test
    void webhook_leadsElsewhere_isNeitherTakenOverNorDeleted() {
        Subscription subscription = subscriptions.subscribe(telegram, Telegram.MESSAGE_RECEIVED);
        leadsTo(BOT, "https://other.example/bot");

        subscriptions.remove(subscription.id());

        assertThat(fails(CONNECTOR_CONFIG_INVALID, () -> subscriptions.subscribe(telegram, Telegram.MESSAGE_RECEIVED)))
                .hasMessageContaining("elsewhere");
        assertThat(vendor.received("POST " + BOT + "setWebhook")).hasSize(1);
        assertThat(vendor.received("POST " + BOT + "deleteWebhook")).isEmpty();
    }

    @Test
    void messageReceived_serviceNoticeAndSticker_deliversOnlyTheSticker() {
        subscriptions.subscribe(telegram, Telegram.MESSAGE_RECEIVED);
        Map<String, String> webhook = webhookOf(BOT);

        update(webhook, 1, HELLO.replace("'text':'Hi'", "'pinned_message':{'text':'Hi'}"));
        update(webhook, 2, HELLO.replace("'text':'Hi'", "'new_chat_members':[{'id':7}]"));
        assertThat(delivered()).isEmpty();
        update(webhook, 3, HELLO.replace("'text':'Hi'", "'sticker':{}"));
        assertThat(delivered()).hasSize(1);
    }

    @Test
    void check_webhookDeleted_setsItAgainOnce() {
        subscriptions.subscribe(telegram, Telegram.MESSAGE_RECEIVED);

        deliveredAfterCheck();
        webhookOf(BOT);
        deliveredAfterCheck();

        assertThat(vendor.received("POST " + BOT + "setWebhook")).hasSize(2);
    }
}
