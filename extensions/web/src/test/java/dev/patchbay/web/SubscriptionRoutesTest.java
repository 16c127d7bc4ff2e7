package dev.patchbay.web;

import static dev.patchbay.error.ErrorCode.CONNECTOR_ARGUMENT_INVALID;
import static dev.patchbay.error.ErrorCode.CONNECTOR_NOT_CONNECTED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_RECORD_NOT_FOUND;
import static dev.patchbay.error.ErrorCode.CONNECTOR_TRIGGER_NOT_FOUND;
import static dev.patchbay.web.Samples.POLL_INTERVAL;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.crypto.Secret;
import dev.patchbay.triggers.TriggerEvent;
import java.time.Duration;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SubscriptionRoutesTest {
    private static final String SUBSCRIBE = "/connections/chat/subscriptions";

    @AutoClose
    private final FullSite full = new FullSite();

    private final User acme = full.site.user("acme");

    @BeforeEach
    void connect() {
        acme.post("/connections/chat", Samples.CHAT_CONFIG);
    }

    @Test
    void subscription_fromSubscribeToRemoval_isPausedTestedAndCounted() {
        String id = subscribe("", "general");
        String path = "/subscriptions/" + id;
        assertThat(subscribe("", "general")).isEqualTo(id);
        assertThat(acme.get(path).text("/parameters/pin")).isEqualTo(Secret.MASK);

        assertThat(acme.post(path + "/pause", "").text("/status")).isEqualTo("PAUSED");
        User.Reply tried = acme.post(path + "/test", "");
        assertThat(tried.text("/items/0/data/text")).isEqualTo("Said in general");
        assertThat(tried.text("/items/0/data/voucher")).isEqualTo(Secret.MASK);
        full.pass(POLL_INTERVAL);
        assertThat(full.delivered).isEmpty();

        assertThat(acme.post(path + "/resume", "").text("/status")).isEqualTo("ACTIVE");
        full.pass(POLL_INTERVAL);
        assertThat(full.delivered).hasSize(1);
        assertThat(acme.get(path + "/statistics").text("/delivered")).isEqualTo("1");
        User.Reply newest = acme.get(path + "/log?limit=1");
        assertThat(newest.each("kind")).containsExactly("DELIVER");
        assertThat(acme.get(path + "/log?cursor=" + newest.text("/next")).each("kind"))
                .containsOnly("POLL");

        assertThat(acme.send("DELETE", path, "").status()).isEqualTo(204);
        acme.get(path).failsWith(CONNECTOR_RECORD_NOT_FOUND);
    }

    @Test
    void resetAndRedeliver_sourceFindsAKnownEvent_onlyTheSecondDeliversItAgain() {
        String path = "/subscriptions/" + subscribe("", "general");
        full.pass(POLL_INTERVAL);

        assertThat(acme.post(path + "/reset", "").text("/status")).isEqualTo("ACTIVE");
        full.pass(Duration.ofSeconds(1));
        assertThat(acme.get(path + "/statistics").text("/runs")).isEqualTo("2");
        assertThat(full.delivered).hasSize(1);

        acme.post(path + "/redeliver", "");
        full.pass(Duration.ofSeconds(1));
        assertThat(full.delivered).extracting(TriggerEvent::sourceId).containsExactly("m-1", "m-1");
        assertThat(full.delivered).extracting(TriggerEvent::id).doesNotHaveDuplicates();
    }

    @Test
    void subscribe_strictOrder_isSwitchedOnlyWhenGiven() {
        String body = "{'trigger': 'heard', 'parameters': {'channel': 'general', 'pin': 'a-pin'}, 'strictOrder': #}";
        String path = "/subscriptions/" + subscribe("", "general");
        assertThat(acme.get(path).text("/strictOrder")).isEqualTo("false");

        assertThat(acme.post(SUBSCRIBE, body.replace("#", "true")).text("/strictOrder"))
                .isEqualTo("true");
        subscribe("", "general");
        acme.post(SUBSCRIBE, body.replace("#", "'no'")).failsWith(CONNECTOR_ARGUMENT_INVALID);
        assertThat(acme.get(path).text("/strictOrder")).isEqualTo("true");

        acme.post(SUBSCRIBE, body.replace("#", "false"));
        assertThat(acme.get(path).text("/strictOrder")).isEqualTo("false");
    }

    @Test
    void list_severalAccounts_comesInPagesOldestFirst() {
        acme.post("/connections/chat?account=second", Samples.CHAT_CONFIG);
        subscribe("?account=second", "general");
        full.site.clock.advance(Duration.ofSeconds(1));
        subscribe("", "general");

        User.Reply first = acme.get("/subscriptions?connector=chat&limit=1");
        assertThat(first.each("account")).containsExactly("second");
        acme.send("DELETE", "/subscriptions/" + first.text("/items/0/id"), "");
        assertThat(acme.get("/subscriptions?cursor=" + first.text("/next")).each("account"))
                .containsExactly("default");
        assertThat(acme.get("/subscriptions?connector=crm").each("id")).isEmpty();
    }

    @Test
    void subscribe_wrongRequest_saysWhatIsWrong() {
        assertThat(acme.post(SUBSCRIBE, "{'trigger': 'heard'}")
                        .failsWith(CONNECTOR_ARGUMENT_INVALID)
                        .json()
                        .findValuesAsString("path"))
                .containsExactly("channel");
        acme.post(SUBSCRIBE, "{}").failsWith(CONNECTOR_ARGUMENT_INVALID);
        acme.post(SUBSCRIBE, "{'trigger': 'other'}").failsWith(CONNECTOR_TRIGGER_NOT_FOUND);
        acme.post(SUBSCRIBE + "?account=other", "{'trigger': 'heard'}").failsWith(CONNECTOR_NOT_CONNECTED);
        acme.get("/dead-letters?cursor=x").failsWith(CONNECTOR_ARGUMENT_INVALID);
    }

    @Test
    void log_pollFails_showsTheError() {
        String path = "/subscriptions/" + subscribe("", "archived");
        full.pass(POLL_INTERVAL);

        assertThat(acme.get(path).text("/status")).isEqualTo("FAILING");
        assertThat(acme.get(path).text("/lastError/code")).isEqualTo("CONNECTOR_TRIGGER_FAILED");
        assertThat(acme.get(path + "/log").text("/items/0/error/message")).contains("The channel is archived");
    }

    @Test
    void deadLetters_oneReplayedAndOneDiscarded_deliverOnlyTheFirst() {
        full.failing.add("acme");
        subscribe("", "general");
        subscribe("", "sales");
        full.pass(POLL_INTERVAL);
        User.Reply letters = acme.get("/dead-letters");
        assertThat(letters.each("attempts")).containsExactly("1", "1");
        assertThat(letters.text("/items/0/data/voucher")).isEqualTo(Secret.MASK);

        full.failing.clear();
        acme.post("/dead-letters/" + letters.text("/items/0/id") + "/replay", "");
        acme.send("DELETE", "/dead-letters/" + letters.text("/items/1/id"), "");
        full.pass(Duration.ofSeconds(1));

        assertThat(full.delivered).extracting(TriggerEvent::id).containsExactly(letters.text("/items/0/eventId"));
        assertThat(acme.get("/dead-letters").each("id")).isEmpty();
    }

    private String subscribe(String query, String channel) {
        String body = "{'trigger': 'heard', 'parameters': {'channel': '" + channel + "', 'pin': 'a-pin'}}";
        return acme.post(SUBSCRIBE + query, body).text("/id");
    }
}
