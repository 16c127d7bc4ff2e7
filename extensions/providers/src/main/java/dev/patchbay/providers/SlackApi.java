package dev.patchbay.providers;

import static dev.patchbay.providers.Replies.text;
import static dev.patchbay.providers.Replies.textOrNull;

import dev.patchbay.action.Option;
import dev.patchbay.action.OptionQuery;
import dev.patchbay.connection.ConnectorContext;
import dev.patchbay.connection.Page;
import dev.patchbay.http.ApiRequest;
import dev.patchbay.http.Paging;
import dev.patchbay.schema.Json;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Calls Slack's Web API. Every method takes a form, and only some take JSON. */
final class SlackApi {
    private SlackApi() {}

    static JsonNode identity(ConnectorContext<Slack.Config> ctx) {
        return Replies.json(ctx.http().post("/auth.test").idempotent(true));
    }

    static Slack.Posted post(ConnectorContext<Slack.Config> ctx, Slack.Message message) {
        return posted(ctx.http()
                .post("/chat.postMessage")
                .form("channel", message.channel())
                .form("text", escaped(message.text(), message.markup()))
                .form("mrkdwn", message.markup())
                .form("thread_ts", message.threadTs())
                .form(
                        "blocks",
                        message.blocks() == null
                                ? null
                                : Json.of(message.blocks()).toString()));
    }

    static Slack.Posted update(ConnectorContext<Slack.Config> ctx, Slack.Edit edit) {
        return posted(ctx.http()
                .post("/chat.update")
                .idempotent(true)
                .form("channel", edit.channel())
                .form("ts", edit.ts())
                .form("text", escaped(edit.text(), edit.markup()))
                // Unlike a new message, an edit is by default parsed as if it were typed into the client.
                .form("parse", "none"));
    }

    static Slack.Posted react(ConnectorContext<Slack.Config> ctx, Slack.Reaction reaction) {
        Replies.tolerating(
                "already_reacted",
                ctx.http()
                        .post("/reactions.add")
                        .idempotent(true)
                        .form("channel", reaction.channel())
                        .form("timestamp", reaction.ts())
                        .form("name", reaction.emoji()));
        return new Slack.Posted(reaction.channel(), reaction.ts());
    }

    static Slack.User findUser(ConnectorContext<Slack.Config> ctx, Slack.UserQuery query) {
        JsonNode user = Replies.json(
                        ctx.http().post("/users.lookupByEmail").idempotent(true).form("email", query.email()))
                .path("user");
        return new Slack.User(
                text(user, "/id"), text(user, "/name"), textOrNull(user, "/real_name"), textOrNull(user, "/tz"));
    }

    static Page<Option> channels(ConnectorContext<Slack.Config> ctx, OptionQuery query) {
        if (!identity(ctx).path("is_enterprise_install").asBoolean(false)) {
            return Pickers.search(query, cursor -> channelsOf(ctx, null, cursor));
        }
        // An organisation-wide token must name a workspace, so the cursor is "workspace:Slack's cursor".
        List<String> teams = ctx.http()
                .get("/auth.teams.list")
                .items(Paging.cursor("teams", "response_metadata.next_cursor", "cursor"), JsonNode.class)
                .map(team -> text(team, "/id"))
                .toList();
        return teams.isEmpty()
                ? new Page<>(List.of(), null)
                : Pickers.search(query, cursor -> {
                    String[] place = (cursor == null ? teams.get(0) + ":" : cursor).split(":", 2);
                    int team = teams.indexOf(place[0]);
                    if (team < 0 || place.length < 2) {
                        throw Pickers.malformedCursor();
                    }
                    Page<Option> page = channelsOf(ctx, place[0], place[1].isEmpty() ? null : place[1]);
                    String nextTeam = team + 1 < teams.size() ? teams.get(team + 1) + ":" : null;
                    return new Page<>(page.items(), page.next() == null ? nextTeam : place[0] + ":" + page.next());
                });
    }

    private static Page<Option> channelsOf(ConnectorContext<?> ctx, @Nullable String team, @Nullable String cursor) {
        // Asking for private channels without their scope fails the whole list.
        boolean seesPrivate = ctx.credential().scopes().orElse(Set.of()).contains("groups:read");
        JsonNode page = Replies.json(ctx.http()
                .get("/conversations.list")
                .query("types", seesPrivate ? "public_channel,private_channel" : "public_channel")
                .query("exclude_archived", true)
                .query("limit", 200)
                .query("team_id", team)
                .query("cursor", cursor));
        return new Page<>(
                Replies.list(page, "/channels", each -> new Option(text(each, "/id"), "#" + text(each, "/name"))),
                textOrNull(page, "/response_metadata/next_cursor"));
    }

    private static Slack.Posted posted(ApiRequest request) {
        JsonNode reply = Replies.json(request);
        return new Slack.Posted(text(reply, "/channel"), text(reply, "/ts"));
    }

    /** These three are all that can make a mention or a disguised link. */
    private static String escaped(String text, boolean markup) {
        return markup ? text : text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }
}
