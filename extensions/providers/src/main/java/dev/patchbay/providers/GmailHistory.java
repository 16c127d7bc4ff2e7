package dev.patchbay.providers;

import static dev.patchbay.error.ErrorCode.CONNECTOR_DATA_UNREADABLE;

import dev.patchbay.connection.ConnectorContext;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.http.ApiException;
import dev.patchbay.http.ApiRequest;
import dev.patchbay.trigger.Occurrence;
import dev.patchbay.trigger.Poll;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Finds new mail in the mailbox's history or, where Gmail no longer has that, by a search. One page for each poll. */
final class GmailHistory {
    private static final int PAGE_SIZE = 50;

    // Allows for our clock against Google's. What is found twice has the same id.
    private static final long OVERLAP_SECONDS = 300;

    /**
     * A stored format.
     *
     * @param seenUntil in epoch seconds; all mail before it was found
     * @param searching whether a search must catch up before the history is read
     */
    private record Cursor(
            String historyId,
            long seenUntil,
            boolean searching,
            @Nullable String page) {
        private static final String VERSION = "1";

        static Cursor parse(String text) {
            String[] parts = text.split(":", 5);
            if (!parts[0].equals(VERSION)) {
                throw new ConnectorException(
                        CONNECTOR_DATA_UNREADABLE, "A newer version wrote this Gmail cursor. Upgrade this node.");
            }
            return new Cursor(
                    parts[1],
                    Long.parseLong(parts[2]),
                    Boolean.parseBoolean(parts[3]),
                    parts[4].isEmpty() ? null : parts[4]);
        }

        Cursor at(@Nullable String otherPage) {
            return new Cursor(historyId, seenUntil, searching, otherPage);
        }

        Poll<Gmail.Summary> after(List<Gmail.Summary> found, boolean more) {
            return new Poll<>(
                    found.stream()
                            .map(email -> new Occurrence<>(email.id(), email))
                            .toList(),
                    VERSION + ":" + historyId + ":" + seenUntil + ":" + searching + ":" + (page == null ? "" : page),
                    more);
        }
    }

    private GmailHistory() {}

    static Poll<Gmail.Summary> poll(ConnectorContext<Gmail.Config> ctx, Gmail.Watch watch, @Nullable String stored) {
        GmailAccess.READ.require(ctx);
        long now = ctx.clock().instant().getEpochSecond();
        if (stored == null) {
            return new Cursor(newestId(ctx), now, false, null).after(List.of(), false);
        }
        Cursor cursor = Cursor.parse(stored);
        JsonNode page;
        try {
            page = Replies.json(
                    list(ctx, watch, cursor).query("maxResults", PAGE_SIZE).query("pageToken", cursor.page()));
        } catch (ApiException e) {
            if (e.status() == 404 && !cursor.searching()) {
                // The new start is taken before the search, so that no mail falls between the two.
                return new Cursor(newestId(ctx), cursor.seenUntil(), true, null).after(List.of(), true);
            } else if (e.status() == 400 && cursor.page() != null) {
                // The page's token has gone stale, as it may during a pause.
                return cursor.at(null).after(List.of(), false);
            }
            throw e;
        }
        List<Gmail.Summary> found = GmailApi.summaries(ctx, messages(page).filter(message -> hasLabel(message, watch)));
        String next = Replies.textOrNull(page, "/nextPageToken");
        if (next != null) {
            // The page's own historyId is the mailbox's newest, and would skip the pages to come.
            return cursor.at(next).after(found, true);
        }
        return cursor.searching()
                ? new Cursor(cursor.historyId(), cursor.seenUntil(), false, null).after(found, true)
                : new Cursor(Replies.text(page, "/historyId"), now, false, null).after(found, false);
    }

    private static ApiRequest list(ConnectorContext<?> ctx, Gmail.Watch watch, Cursor cursor) {
        return cursor.searching()
                ? ctx.http()
                        .get("/messages")
                        .query("q", "after:" + (cursor.seenUntil() - OVERLAP_SECONDS))
                        .query("labelIds", watch.label())
                        // Without this, a search passes over the labels SPAM and TRASH even when asked for them.
                        .query("includeSpamTrash", watch.label().matches("SPAM|TRASH"))
                : ctx.http()
                        .get("/history")
                        .query("startHistoryId", cursor.historyId())
                        .query("historyTypes", "messageAdded")
                        .query("labelId", watch.label());
    }

    /**
     * A history record that passes Gmail's filter can also hold mail without the label, such as a draft in the same
     * thread. The labels in the record count, since the user may have moved the mail since. A search lists no labels.
     */
    private static boolean hasLabel(JsonNode message, Gmail.Watch watch) {
        return !message.has("labelIds")
                || Replies.list(message, "/labelIds", JsonNode::asString).contains(watch.label());
    }

    /** The messages in a page of history or of search results. */
    private static Stream<JsonNode> messages(JsonNode page) {
        return Stream.concat(
                page.path("messages").valueStream(),
                page.path("history")
                        .valueStream()
                        .flatMap(record -> record.path("messagesAdded").valueStream())
                        .map(added -> added.path("message")));
    }

    private static String newestId(ConnectorContext<?> ctx) {
        return Replies.text(Replies.json(ctx.http().get("/profile")), "/historyId");
    }
}
