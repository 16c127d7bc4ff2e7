package dev.patchbay.providers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.Connector;
import dev.patchbay.crypto.Secret;
import dev.patchbay.error.ErrorCode;
import dev.patchbay.http.WebRequest;
import dev.patchbay.trigger.Occurrence;
import dev.patchbay.trigger.Poll;
import dev.patchbay.trigger.TriggerSource;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class GmailTriggerTest extends TriggerRig {
    private static final String HISTORY = "GET " + GmailTest.ME + "history";
    private static final String MESSAGES = "GET " + GmailTest.ME + "messages";
    private static final String WATCH = "POST " + GmailTest.ME + "watch";
    private static final String PUSH_TOKEN = "p".repeat(32);

    private final Connector<Gmail.Config> gmail = Gmail.builder()
            .client(CLIENT_ID, CLIENT_SECRET)
            .push("projects/app/topics/mail", Secret.of(PUSH_TOKEN))
            .api(api -> api.maxAttempts(1))
            .standIn(vendor.url())
            .build();

    @BeforeEach
    void connect() {
        run(gmail);
        vendor.on(GmailTest.TOKEN, "{'access_token':'ya29'}")
                .on(GmailTest.PROFILE, "{'emailAddress':'Ada@example.com','historyId':'100'}");
        Stream.of("m1", "m2", "m3").forEach(id -> vendor.on(MESSAGES + "/" + id, GmailTest.message(id, "")));
        authorize(acme, gmail, new Gmail.Config());
    }

    private void watchInbox() {
        subscriptions.subscribe(gmail, Gmail.EMAIL_RECEIVED, new Gmail.Watch("INBOX"));
        assertThat(nextPoll()).isEmpty();
    }

    private List<String> nextPoll() {
        clock.advance(Duration.ofMinutes(10));
        return delivered().stream().map(data -> ((Gmail.Summary) data).id()).toList();
    }

    private static String added(String id, String more) {
        return "{'history':[{'messagesAdded':[{'message':{'id':'" + id + "'}}]}],'historyId':'300'" + more + "}";
    }

    private List<String> asked(String route, String parameter) {
        return vendor.received(route).stream()
                .map(request -> request.query().getOrDefault(parameter, ""))
                .toList();
    }

    @Test
    void emailReceived_pagesWithAnOutageAndAStaleToken_deliversEachMailOnce() {
        watchInbox();
        vendor.on(HISTORY, added("m1", ",'nextPageToken':'p:2'"))
                .then(HISTORY, 503, "")
                .then(HISTORY, 400, "{}")
                .then(HISTORY, 200, added("m1", ",'nextPageToken':'q2'"))
                .then(HISTORY, 200, "{'historyId':'300','nextPageToken':'q3'}")
                .then(HISTORY, 200, added("m2", ""))
                .then(HISTORY, 200, "{'historyId':'300'}");

        assertThat(Stream.generate(this::nextPoll).limit(4).flatMap(List::stream))
                .containsExactly("m1", "m2");
        assertThat(asked(HISTORY, "pageToken")).containsExactly("", "p:2", "p:2", "", "q2", "q3", "");
        assertThat(asked(HISTORY, "startHistoryId")).containsExactly("100", "100", "100", "100", "100", "100", "300");
        assertThat(asked(HISTORY, "labelId")).containsOnly("INBOX");
    }

    @Test
    void emailReceived_cursorOfFormat1_goesOnFromItsPage() {
        vendor.on(HISTORY, added("m1", ""));
        var source = (TriggerSource.Polled<Gmail.Config, Gmail.Watch, Gmail.Summary>) Gmail.EMAIL_RECEIVED.source();

        Poll<Gmail.Summary> poll = manager.extension("test")
                .run(
                        gmail,
                        acme.get(gmail).orElseThrow().key(),
                        ErrorCode.CONNECTOR_ACTION_FAILED,
                        ctx -> source.poller().poll(ctx, new Gmail.Watch("INBOX"), "1:200:1893456000:false:p:2"));

        assertThat(poll.events()).map(Occurrence::id).containsExactly("m1");
        assertThat(asked(HISTORY, "startHistoryId")).containsExactly("200");
        assertThat(asked(HISTORY, "pageToken")).containsExactly("p:2");
    }

    @Test
    void emailReceived_historyLapsed_catchesUpByASearch() {
        watchInbox();
        long lastSeen = clock.instant().getEpochSecond();
        vendor.on(HISTORY, 404, "{}")
                .then(HISTORY, 200, added("m3", ""))
                .on(GmailTest.PROFILE, "{'historyId':'200'}")
                .on(MESSAGES, "{'messages':[{'id':'m3'},{'id':'m2'}],'nextPageToken':'p2'}")
                .then(MESSAGES, 200, "{'messages':[{'id':'m1'}]}");

        assertThat(nextPoll()).containsExactlyInAnyOrder("m1", "m2", "m3");
        assertThat(asked(MESSAGES, "q")).containsOnly("after:" + (lastSeen - 300));
        assertThat(asked(HISTORY, "startHistoryId")).containsExactly("100", "200");
    }

    @Test
    void mailboxChanged_pushed_reachesOnlyItsMailboxAndTheWatchIsRenewed() {
        Instant start = clock.instant();
        vendor.on(WATCH, "{'expiration':'" + start.plus(Duration.ofDays(7)).toEpochMilli() + "'}")
                .then(
                        WATCH,
                        200,
                        "{'expiration':'" + start.plus(Duration.ofDays(13)).toEpochMilli() + "'}")
                .on(GmailTest.PROFILE, "{'emailAddress':'bob@example.com'}");
        authorize(globex, gmail, new Gmail.Config());
        subscriptions.subscribe(gmail, Gmail.MAILBOX_CHANGED);
        triggers.scope(globex.tenant()).subscribe(gmail, Gmail.MAILBOX_CHANGED);
        assertThat(vendor.last().json()).isEqualTo(json("{'topicName':'projects/app/topics/mail'}"));

        assertThat(List.of(
                        push("", 1),
                        push("?token=wrong", 2),
                        push("?token=" + PUSH_TOKEN, 3),
                        push("?token=" + PUSH_TOKEN, 3)))
                .containsExactly(401, 401, 200, 200);
        assertThat(delivered()).containsExactly(new Gmail.Change("3"));

        clock.advance(Duration.ofDays(6));
        triggers.runDue();
        assertThat(vendor.received(WATCH)).hasSize(3);
    }

    private int push(String query, int historyId) {
        byte[] notice = quoted("{'emailAddress':'ada@Example.com','historyId':" + historyId + "}")
                .getBytes(UTF_8);
        String envelope = quoted("{'message':{'data':'" + Base64.getEncoder().encodeToString(notice) + "'}}");
        return manager.handle(WebRequest.builder("POST", manager.sharedWebhookUrl("gmail") + query)
                        .header("Content-Type", "application/json")
                        .body(envelope.getBytes(UTF_8))
                        .build())
                .status();
    }

    @Test
    void emailReceived_recordAlsoHoldsADraft_deliversOnlyMailThatArrivedWithTheLabel() {
        watchInbox();
        vendor.on(
                HISTORY,
                "{'historyId':'300','history':[{'messagesAdded':[{'message':{'id':'m1','labelIds':['DRAFT']}},"
                        + "{'message':{'id':'m2','labelIds':['UNREAD','INBOX']}}]}]}");

        assertThat(nextPoll()).containsExactly("m2");
    }
}
