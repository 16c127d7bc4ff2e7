package dev.patchbay.definitions;

import static dev.patchbay.definitions.Trial.failure;
import static dev.patchbay.definitions.Trial.json;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.Action;
import dev.patchbay.connection.ConnectorContext;
import dev.patchbay.connection.Page;
import dev.patchbay.sync.Changes;
import dev.patchbay.sync.SyncSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import tools.jackson.databind.JsonNode;

/** Calls a sync's source as the runtime does. */
class SyncTest {
    private static final String FILE = """
            api: {url: BASE, paging: {cursor: next, parameter: page}}
            syncs:
              tickets:
                input: {queue: {default: all}}
                id: key
                all: {request: "GET /{queue}", items: data, when: $not(draft = true), result: '{"key": id}'}
                changes:
                  request: GET /changes
                  query: {since: "{checkpoint}"}
                  items: data
                  result: '{"key": id}'
                  deletedWhen: gone
                find: {request: "GET /one/{recordId}", result: '{"key": id}'}
            """;

    @RegisterExtension
    final Trial trial = new Trial();

    private interface Use<T> {
        T apply(ConnectorContext<JsonNode> ctx, SyncSource<JsonNode, JsonNode, JsonNode> source) throws Exception;
    }

    /** Runs within an action, which has a connection's context. */
    @SuppressWarnings("unchecked")
    private <T> T run(ConnectorFile file, Use<T> use) {
        List<T> result = new ArrayList<>();
        trial.load(file.action(Action.builder("run", JsonNode.class, Void.class, Boolean.class)
                .handler((ctx, none) -> result.add(use.apply(ctx, (SyncSource<JsonNode, JsonNode, JsonNode>)
                        trial.connector.syncs().get(0).source())))
                .build()));
        trial.acme.connect("desk", json("{}"));
        trial.acme.call("desk", "run", null);
        return result.get(0);
    }

    @Test
    void all_page_givesTheWantedRecordsAndTheCursor() {
        trial.reply("{'data':[{'id':1},{'id':2,'draft':true}],'next':'p3'}");

        Page<JsonNode> page =
                run(trial.file(FILE), (ctx, source) -> source.all().list(ctx, json("{}"), "p2"));

        assertThat(page).isEqualTo(new Page<>(List.of(json("{'key':1}")), "p3"));
        assertThat(trial.lines()).containsExactly("GET /all?page=p2");
    }

    @Test
    void all_replyWithoutItsList_failsSoThatNothingIsDeleted() {
        trial.reply("{'kind':'something else'}");

        assertThat(failure(() ->
                        run(trial.file(FILE), (ctx, source) -> source.all().list(ctx, json("{}"), null))))
                .hasMessageContaining("finds no list");
    }

    @Test
    void all_errorPageWhereEmptyListsAreLeftOut_failsSoThatNothingIsDeleted() {
        trial.reply("{'error':'No permission'}");
        ConnectorFile file = trial.file(FILE).set("syncs.tickets.all.items", "[data]");

        assertThat(failure(() -> run(file, (ctx, source) -> source.all().list(ctx, json("{}"), "p2"))))
                .hasMessageContaining("reports an error");
    }

    @Test
    void changes_recordListedTwice_followsTheLastEntry() {
        trial.reply("{'data':[{'id':1,'gone':true},{'id':1},{'id':2},{'id':2,'gone':true}]}");

        Changes<JsonNode> changes = run(
                trial.file(FILE),
                (ctx, source) -> source.changes().orElseThrow().list(ctx, json("{}"), "2026-03-01T09:00:00Z", null));

        assertThat(changes.upserted()).contains(json("{'key':1}"));
        assertThat(changes.deleted()).containsExactly("2");
    }

    @Test
    void changes_sinceATime_looksBackAndTellsDeletionsApart() {
        trial.reply("{'data':[{'id':1},{'id':2,'gone':true}]}");

        Changes<JsonNode> changes = run(
                trial.file(FILE),
                (ctx, source) -> source.changes()
                        .orElseThrow()
                        .list(ctx, json("{}"), source.checkpoint().orElseThrow().now(ctx, json("{}")), null));

        assertThat(changes.upserted()).containsExactly(json("{'key':1}"));
        assertThat(changes.deleted()).containsExactly("2");
        assertThat(trial.lines()).containsExactly("GET /changes?since=2026-03-01T09%3A54%3A59Z");
    }

    @Test
    void changes_providersToken_comesFromTheLastPageAndCanExpire() {
        trial.reply("{'data':[],'next':'p2'}")
                .reply("{'data':[],'token':'t1'}")
                .reply("{'data':[],'token':'t2'}")
                .reply(400, "{'code':'stale'}");
        ConnectorFile file = trial.file(FILE)
                .set("syncs.tickets.changes.nextCheckpoint", "token")
                .set("syncs.tickets.changes.expiredWhen", "code = 'stale'");

        List<Changes<JsonNode>> passes = run(
                file,
                (ctx, source) -> List.of(
                        source.changes()
                                .orElseThrow()
                                .list(
                                        ctx,
                                        json("{}"),
                                        source.checkpoint().orElseThrow().now(ctx, json("{}")),
                                        null),
                        source.changes().orElseThrow().list(ctx, json("{}"), "t2", null)));

        assertThat(passes.get(0).checkpoint()).contains("t2");
        assertThat(passes.get(1).isExpired()).isTrue();
        assertThat(trial.lines())
                .containsExactly(
                        "GET /changes", "GET /changes?page=p2", "GET /changes?since=t1", "GET /changes?since=t2");
    }

    @Test
    void find_recordPresentOrGone_saysWhich() {
        trial.reply("{'id':1}").reply(404, "{}");

        List<Optional<JsonNode>> found = run(
                trial.file(FILE),
                (ctx, source) -> List.of(
                        source.finder().orElseThrow().find(ctx, json("{}"), "1"),
                        source.finder().orElseThrow().find(ctx, json("{}"), "2")));

        assertThat(found).containsExactly(Optional.of(json("{'key':1}")), Optional.empty());
    }
}
