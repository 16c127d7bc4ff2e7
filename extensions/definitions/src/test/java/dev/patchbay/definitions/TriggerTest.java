package dev.patchbay.definitions;

import static dev.patchbay.definitions.Trial.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.patchbay.crypto.Secret;
import dev.patchbay.http.WebRequest;
import dev.patchbay.testkit.WebhookSigner;
import dev.patchbay.triggers.Subscription;
import dev.patchbay.triggers.Triggers;
import java.net.URLDecoder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.h2.jdbcx.JdbcDataSource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class TriggerTest {
    private static final String HOOKED = """
            api: BASE
            webhook:
              signature: {header: X-Signature, prefix: sha256=}
              items: events
              id: id
            triggers:
              changed:
                input: {queue: {default: billing}}
                webhook:
                  when: queue = $input.queue
                  result: id
                  register:
                    request: POST /hooks
                    body: {url: "{webhookUrl}", secret: "{webhookSecret}"}
                    id: id
                  unregister: DELETE /hooks/{hookId}
            """;
    private static final String EVENTS =
            "{\"events\":[{\"id\":\"e1\",\"queue\":\"billing\"},{\"id\":\"e2\",\"queue\":\"sales\"}]}";

    @RegisterExtension
    final Trial trial = new Trial();

    private final List<String> delivered = new ArrayList<>();
    private Triggers triggers;

    @AfterEach
    void close() {
        if (triggers != null) {
            triggers.close();
        }
    }

    private Subscription subscribe(ConnectorFile file) {
        trial.load(file).acme.connect("desk", json("{}"));
        JdbcDataSource database = new JdbcDataSource();
        database.setURL("jdbc:h2:mem:" + UUID.randomUUID() + ";DB_CLOSE_DELAY=5");
        triggers = Triggers.builder(trial.manager, database).build();
        triggers.onEvent(event -> delivered.add(((JsonNode) event.data()).asString()));
        Subscription subscription = triggers.scope(trial.acme.tenant()).subscribe("desk", "changed", json("{}"));
        triggers.runDue();
        return subscription;
    }

    private Subscription poll(String settings) {
        return subscribe(trial.file(
                "api: BASE\ntriggers:\n  changed:\n    poll: {request: GET /items, items: data, id: id, result: id, "
                        + settings + "}"));
    }

    private void nextRound() {
        trial.clock.advance(Duration.ofMinutes(6));
        triggers.runDue();
    }

    private int deliver(String secret) {
        WebRequest request = WebhookSigner.hmac("X-Signature", "sha256=", Secret.of(secret))
                .json(trial.acme.webhookUrl("desk").reveal(), EVENTS);
        int status = trial.manager.handle(request).status();
        triggers.runDue();
        return status;
    }

    @Test
    void poll_timeCheckpointOverPages_deliversEachChangeOnceAndMovesAtTheEnd() {
        poll("query: {since: '{checkpoint}'}, checkpoint: at, paging: {cursor: next, parameter: page}");
        trial.reply(
                        "{'data':[{'id':'c','at':'2026-03-01T12:02:00.000+0200'},{'id':'b','at':'2026-03-01T10:01:00Z'}],'next':'2'}")
                .reply("{'data':[{'id':'a','at':'2026-03-01T10:00:00Z'},{'id':'old','at':'2026-03-01T09:59:59Z'}]}");
        nextRound();
        trial.reply("{'data':[{'id':'c','at':'2026-03-01T10:02:00Z'},{'id':'d','at':'2026-03-01T10:02:00Z'}]}");
        nextRound();

        assertThat(delivered).containsExactly("b", "c", "a", "d");
        assertThat(trial.seen)
                .extracting(seen -> URLDecoder.decode(seen.target(), UTF_8))
                .containsExactly(
                        "/items?since=2026-03-01T10:00:00Z",
                        "/items?since=2026-03-01T10:00:00Z&page=2",
                        "/items?since=2026-03-01T12:02:00.000+0200");
    }

    @Test
    void poll_laterPageIsRefused_showsAsFailingAndThenStartsTheRoundAgain() {
        Subscription subscription =
                poll("query: {since: '{checkpoint}'}, checkpoint: at, paging: {cursor: next, parameter: page}");
        trial.reply("{'data':[{'id':'a','at':'2026-03-01T10:02:00Z'}],'next':'2'}")
                .reply(400, "{}");
        nextRound();
        assertThat(triggers.scope(trial.acme.tenant()).list())
                .extracting(Subscription::id, each -> each.status().name())
                .containsExactly(tuple(subscription.id(), "FAILING"));

        trial.reply(400, "{}").reply(400, "{}").reply("{'data':[{'id':'b','at':'2026-03-01T10:01:00Z'}]}");
        IntStream.range(0, 3).forEach(round -> nextRound());

        assertThat(delivered).containsExactly("a", "b");
    }

    @ParameterizedTest
    @ValueSource(strings = {"checkpoint: id", "nextCheckpoint: token"})
    void poll_cursorsInACycle_failsAndLaterStartsFromItsCheckpoint(String checkpoint) {
        poll("query: {since: '{checkpoint}'}, start: '0', paging: {cursor: next, parameter: page}, " + checkpoint);
        Stream.of("a", "b", "c", "a", "b", "c", "a")
                .forEach(next -> trial.reply("{'data':[{'id':1}],'next':'" + next + "'}"));
        nextRound();

        assertThat(triggers.scope(trial.acme.tenant()).list()).singleElement().satisfies(subscription -> {
            assertThat(subscription.status()).isEqualTo(Subscription.Status.FAILING);
            assertThat(subscription.lastError()).asString().contains("leads back to an earlier page");
        });
        assertThat(trial.seen).hasSize(7);

        trial.reply("{'data':[{'id':1},{'id':2}]}");
        IntStream.range(0, 4).forEach(round -> nextRound());

        assertThat(trial.lines().get(7)).isEqualTo("GET /items?since=0");
        assertThat(delivered).containsExactly("1", "2");
    }

    @Test
    void poll_risingIdsNewestFirst_stopsAtTheFirstOldItem() {
        trial.reply("{'data':[{'id':9}]}");
        poll("checkpoint: id, paging: {page: p}, start: {request: GET /items, result: 'data[0].id'}");
        trial.reply("{'data':[{'id':11},{'id':10},{'id':9}]}");
        nextRound();

        assertThat(delivered).containsExactly("10", "11");
        assertThat(trial.seen).hasSize(2);
    }

    @Test
    void poll_providersToken_passesOverHistoryAndStartsAgainWhenItExpires() {
        trial.reply("{'data':[{'id':'old'}],'token':'t1'}");
        poll("query: {token: '{checkpoint}'}, nextCheckpoint: token, expiredWhen: $status = 410");
        trial.reply("{'data':[{'id':'new'}],'token':'t2'}")
                .reply(410, "{}")
                .reply("{'data':[{'id':'old'}],'token':'t3'}");
        nextRound();
        nextRound();
        nextRound();

        assertThat(delivered).containsExactly("new");
        assertThat(trial.lines())
                .containsExactly("GET /items", "GET /items?token=t1", "GET /items?token=t2", "GET /items");
    }

    @Test
    void poll_noCheckpoint_deliversWhatTheFirstListLacked() {
        trial.reply("{'data':[{'id':'old'}]}");
        poll("every: 1m");
        trial.reply("{'data':[{'id':'b'},{'id':'a'},{'id':'old'}]}");
        nextRound();

        assertThat(delivered).containsExactly("a", "b");
    }

    @Test
    void webhook_registered_takesSignedEventsOnceAndIsRemoved() {
        trial.reply("{'id':42}");
        Subscription subscription = subscribe(trial.file(HOOKED));
        JsonNode hook = trial.last().json();

        assertThat(hook.path("url").asString())
                .isEqualTo(trial.acme.webhookUrl("desk").reveal());
        assertThat(deliver("another-secret")).isEqualTo(401);
        assertThat(deliver(hook.path("secret").asString())).isEqualTo(200);
        assertThat(deliver(hook.path("secret").asString())).isEqualTo(200);
        assertThat(delivered).containsExactly("e1");

        triggers.scope(trial.acme.tenant()).remove(subscription.id());
        triggers.runDue();
        assertThat(trial.last().line()).isEqualTo("DELETE /hooks/42");
    }

    @Test
    void webhook_secretThatTheProviderChose_verifies() {
        trial.reply("{'id':42,'key':'their-secret'}");
        subscribe(trial.file(HOOKED).set("triggers.changed.webhook.register.secret", "key"));

        assertThat(deliver("their-secret")).isEqualTo(200);
        assertThat(delivered).containsExactly("e1");
    }

    @Test
    void build_applicationsSecret_offersTheWebhookOnlyWithIt() {
        ConnectorFile file = trial.file(HOOKED)
                .set("webhook.secret", "application")
                .set("triggers.changed.webhook.register", null)
                .set("triggers.changed.webhook.unregister", null);

        assertThat(file.build().triggers()).isEmpty();
        subscribe(file.webhookSecret(Secret.of("app-secret")));
        assertThat(deliver("app-secret")).isEqualTo(200);
        assertThat(delivered).containsExactly("e1");
    }
}
