package dev.patchbay.providers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.patchbay.Connector;
import dev.patchbay.ScopedConnectors;
import dev.patchbay.action.OptionQuery;
import dev.patchbay.connection.Lookup;
import dev.patchbay.connection.Page;
import dev.patchbay.error.ErrorCode;
import dev.patchbay.schema.Json;
import dev.patchbay.sync.Changes;
import dev.patchbay.sync.Sync;
import dev.patchbay.sync.SyncSource;
import dev.patchbay.trigger.Occurrence;
import dev.patchbay.trigger.Poll;
import dev.patchbay.trigger.Trigger;
import dev.patchbay.trigger.TriggerSource;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Runs every action, picker, trigger and sync of the complete providers, and compares the requests with those in
 * requests/, which were checked against the vendors' API descriptions or SDKs.
 *
 * <p>A file in replies/ has the fields that all of a provider's replies need: "page" is the first page of any list,
 * "last" replaces some of its fields to make the last one, and "start" does so for the request that starts a poll.
 */
class CompleteProvidersTest extends CatalogueRig {
    private static final Path RESOURCES = Generated.MODULE.resolve("src/test/resources");

    @TestFactory
    Stream<DynamicTest> provider_everyOperation_sendsTheCheckedRequestsAndReadsTheReplies() {
        List<Entry> complete = Entry.ALL.stream()
                .filter(entry -> Files.exists(RESOURCES.resolve("replies/" + entry.key() + ".json")))
                .toList();
        assertThat(complete).hasSizeGreaterThanOrEqualTo(20);
        return complete.stream().map(entry -> dynamicTest(entry.key(), () -> new Run(entry).everything()));
    }

    private final class Run {
        private final Entry entry;
        private final Connector<JsonNode> connector;
        private final ScopedConnectors tenant;
        private final JsonNode replies;
        private final StringBuilder requests = new StringBuilder();

        Run(Entry entry) throws IOException {
            this.entry = entry;
            this.connector = register(entry);
            this.tenant = signIn(entry, connector, "oauth2");
            this.replies = Json.parse(Files.readString(RESOURCES.resolve("replies/" + entry.key() + ".json"))
                    .replace("STAND_IN", vendor.url()));
        }

        void everything() throws IOException {
            note("sign in");
            assertThat(entry.names("pickers")).isNotEmpty().allSatisfy(this::pick);
            assertThat(entry.names("actions")).hasSizeGreaterThanOrEqualTo(4).allSatisfy(this::call);
            assertThat(connector.triggers()).isNotEmpty().allSatisfy(this::poll);
            assertThat(connector.syncs()).isNotEmpty().allSatisfy(this::sync);
            Generated.assertUpToDate(RESOURCES.resolve("requests/" + entry.key() + ".txt"), requests.toString());
        }

        private void pick(String name) {
            answer("page", "last");
            assertThat(tenant.options(connector, name, new OptionQuery("", null))
                            .items())
                    .as(name)
                    .isNotEmpty()
                    .allMatch(option -> option.label().equals("One"));
            note("picker " + name);
        }

        private void call(String name) {
            answer("page", "last");
            JsonNode action = entry.file().path("actions").path(name);
            ObjectNode input = sample(action.path("input"));
            JsonNode output = tenant.call(entry.key(), name, input);
            assertThat(action.has("items") ? output.path("items") : output)
                    .as(name)
                    .isNotEmpty();
            if (action.has("items") && output.hasNonNull("next")) {
                tenant.call(entry.key(), name, input.set("cursor", output.path("next")));
            }
            note("action " + name);
        }

        @SuppressWarnings("unchecked") // A file's triggers take and give JSON.
        private void poll(Trigger<JsonNode, ?, ?> trigger) {
            var source = (TriggerSource.Polled<JsonNode, JsonNode, JsonNode>) trigger.source();
            JsonNode input =
                    sample(entry.file().path("triggers").path(trigger.name()).path("input"));
            answer("start");
            Poll<JsonNode> first = run(ctx -> source.poller().poll(ctx, input, null));
            assertThat(first.events()).isEmpty();
            note("trigger " + trigger.name() + " starts");

            answer("page", "last");
            List<Occurrence<JsonNode>> events = new ArrayList<>();
            Poll<JsonNode> poll = first;
            do {
                String cursor = poll.cursor();
                poll = run(ctx -> source.poller().poll(ctx, input, cursor));
                events.addAll(poll.events());
            } while (poll.more() && vendor.received().size() < 5);
            assertThat(poll.more()).isFalse();
            assertThat(events).isNotEmpty();
            note("trigger " + trigger.name() + " finds " + events.get(0).id());

            answer("last");
            String next = poll.cursor();
            run(ctx -> source.poller().poll(ctx, input, next));
            note("trigger " + trigger.name() + " goes on");
        }

        @SuppressWarnings("unchecked") // A file's syncs take and give JSON.
        private void sync(Sync<JsonNode, ?> untyped) {
            var sync = (Sync<JsonNode, JsonNode>) untyped;
            var source = (SyncSource<JsonNode, JsonNode, JsonNode>) sync.source();
            JsonNode input = sample(entry.file().path("syncs").path(sync.name()).path("input"));
            answer("page", "last");
            Page<JsonNode> page = run(ctx -> source.all().list(ctx, input, null));
            if (page.next() != null) {
                assertThat(run(ctx -> source.all().list(ctx, input, page.next()))
                                .next())
                        .isNull();
            }
            String id = sync.idOf(page.items().get(0));
            assertThat(id).isNotBlank();
            note("sync " + sync.name() + " lists " + id);

            // A reply that is not the list must never pass for an empty one, which would delete every record.
            vendor.answerAll("{'message':'Down for maintenance'}");
            assertThat(fails(
                            ErrorCode.CONNECTOR_ACTION_FAILED,
                            () -> run(ctx -> source.all().list(ctx, input, null))))
                    .hasMessageContaining("finds no list");

            source.changes().ifPresent(lister -> {
                answer("start", "page");
                String checkpoint = run(ctx -> source.checkpoint().orElseThrow().now(ctx, input));
                answer("page");
                Changes<JsonNode> changes = run(ctx -> lister.list(ctx, input, checkpoint, null));
                assertThat(changes.upserted()).map(sync::idOf).contains(id);
                note("sync " + sync.name() + " follows changes"
                        + (changes.deleted().isEmpty() ? "" : ", and deletes " + changes.deleted()));
            });
        }

        private <T> T run(Lookup<JsonNode, T> code) {
            return manager.extension("test")
                    .run(connector, tenant.get(connector).orElseThrow().key(), ErrorCode.CONNECTOR_ACTION_FAILED, code);
        }

        private void answer(String... variants) {
            vendor.answerAll(Stream.of(variants)
                    .map(name -> {
                        ObjectNode reply = (ObjectNode) replies.path("page").deepCopy();
                        replies.path(name.equals("start") ? "last" : name).forEachEntry(reply::set);
                        replies.path(name).forEachEntry(reply::set);
                        return reply.toString();
                    })
                    .toArray(String[]::new));
        }

        private void note(String title) {
            requests.append(title).append('\n');
            for (StandIn.Received request : vendor.received()) {
                String since = request.header("If-Modified-Since");
                if (!request.body().contains("grant_type")) {
                    requests.append(("  " + request.method() + " "
                                            + URLDecoder.decode(request.target().substring(1), UTF_8)
                                            + (since == null ? "" : "\n    If-Modified-Since: " + since)
                                            + (request.body().isEmpty() ? "" : "\n    " + request.body()))
                                    .stripTrailing()
                            + "\n");
                }
            }
        }
    }

    private static ObjectNode sample(JsonNode fields) {
        ObjectNode input = Json.object();
        fields.forEachEntry((name, field) -> {
            JsonNode value = switch (field.path("type").asString("string")) {
                case "integer", "number" -> Json.of(7);
                case "boolean" -> Json.of(true);
                case "object" -> Json.object();
                default ->
                    Stream.of(field.path("default"), field.path("example"), field.at("/options/0"))
                            .filter(JsonNode::isString)
                            .findFirst()
                            .orElse(Json.of("my-" + name));
            };
            input.set(name, field.has("multiple") ? input.arrayNode().add(value) : value);
        });
        return input;
    }
}
