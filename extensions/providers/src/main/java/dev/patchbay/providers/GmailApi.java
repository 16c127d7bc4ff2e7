package dev.patchbay.providers;

import static dev.patchbay.providers.Replies.text;

import dev.patchbay.action.Option;
import dev.patchbay.action.OptionQuery;
import dev.patchbay.connection.ConnectorContext;
import dev.patchbay.connection.Page;
import dev.patchbay.http.ApiRequest;
import dev.patchbay.schema.Json;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Calls the Gmail API, below {@code users/me}. */
final class GmailApi {
    private static final int DEFAULT_LIMIT = 10;

    private GmailApi() {}

    /** Nothing if the user allowed sending only, which does not cover the profile. */
    static Optional<String> address(ConnectorContext<Gmail.Config> ctx) {
        return Replies.tolerating(
                        "insufficient authentication scopes", ctx.http().get("/profile"))
                .map(profile -> text(profile.json(), "/emailAddress").toLowerCase(Locale.ROOT));
    }

    static Gmail.Sent send(ConnectorContext<Gmail.Config> ctx, Gmail.NewEmail email) {
        GmailAccess.SEND.require(ctx);
        ObjectNode body = Json.object();
        String answered = "";
        String earlier = "";
        if (email.inReplyTo() != null) {
            GmailAccess.READ.require(ctx);
            JsonNode original = Replies.json(headersOf(ctx, email.inReplyTo()));
            body.put("threadId", text(original, "/threadId"));
            answered = header(original.path("payload"), "Message-ID");
            earlier = header(original.path("payload"), "References");
            if (earlier.isBlank()) {
                earlier = header(original.path("payload"), "In-Reply-To");
            }
        }
        body.put("raw", Base64.getUrlEncoder().encodeToString(Mime.write(email, answered, earlier)));
        JsonNode sent = Replies.json(ctx.http().post("/messages/send").json(body));
        return new Gmail.Sent(text(sent, "/id"), text(sent, "/threadId"));
    }

    static Gmail.Found search(ConnectorContext<Gmail.Config> ctx, Gmail.Search search) {
        GmailAccess.READ.require(ctx);
        return found(
                ctx,
                Replies.json(ctx.http()
                        .get("/messages")
                        .query("q", search.query())
                        .query("maxResults", Objects.requireNonNullElse(search.limit(), DEFAULT_LIMIT))
                        .query("pageToken", search.cursor())));
    }

    private static Gmail.Found found(ConnectorContext<?> ctx, JsonNode page) {
        return new Gmail.Found(
                summaries(ctx, page.path("messages").valueStream()), Replies.textOrNull(page, "/nextPageToken"));
    }

    /** Lists hold only ids. A mail that was deleted meanwhile is left out. */
    static List<Gmail.Summary> summaries(ConnectorContext<?> ctx, Stream<JsonNode> listed) {
        return listed.map(message -> text(message, "/id"))
                .distinct()
                .flatMap(id -> Replies.unless(404, headersOf(ctx, id)).stream())
                .map(reply -> summary(reply.json()))
                .toList();
    }

    static Gmail.Email get(ConnectorContext<Gmail.Config> ctx, Gmail.EmailId email) {
        GmailAccess.READ.require(ctx);
        JsonNode message =
                Replies.json(ctx.http().get("/messages/{id}", email.id()).query("format", "full"));
        return new Gmail.Email(summary(message), body(ctx, message, "text/plain"), body(ctx, message, "text/html"));
    }

    static Page<Option> labels(ConnectorContext<Gmail.Config> ctx, OptionQuery query) {
        JsonNode all = Replies.json(ctx.http().get("/labels"));
        return Pickers.sorted(
                query, Replies.list(all, "/labels", each -> new Option(text(each, "/id"), text(each, "/name"))));
    }

    private static ApiRequest headersOf(ConnectorContext<?> ctx, String id) {
        return ctx.http()
                .get("/messages/{id}", id)
                .query("format", "metadata")
                .query("metadataHeaders", List.of("From", "To", "Subject", "Message-ID", "References", "In-Reply-To"));
    }

    private static Gmail.Summary summary(JsonNode message) {
        JsonNode payload = message.path("payload");
        return new Gmail.Summary(
                text(message, "/id"),
                text(message, "/threadId"),
                header(payload, "From"),
                header(payload, "To"),
                header(payload, "Subject"),
                Replies.list(message, "/labelIds", JsonNode::asString),
                Instant.ofEpochMilli(Replies.number(message, "/internalDate")));
    }

    private static String header(JsonNode part, String name) {
        return part.path("headers")
                .valueStream()
                .filter(header -> header.path("name").asString("").equalsIgnoreCase(name))
                .map(header -> header.path("value").asString(""))
                .findFirst()
                .orElse("");
    }

    /** Joins the parts of this type, as a mail has one on each side of an inline picture. */
    private static @Nullable String body(ConnectorContext<?> ctx, JsonNode message, String type) {
        List<JsonNode> parts = inlineParts(message.path("payload"), type);
        return parts.isEmpty()
                ? null
                : parts.stream().map(part -> content(ctx, message, part)).collect(Collectors.joining("\n"));
    }

    private static String content(ConnectorContext<?> ctx, JsonNode message, JsonNode part) {
        // Gmail keeps a long body apart, like an attachment.
        String apart = Replies.textOrNull(part, "/body/attachmentId");
        JsonNode content = apart == null
                ? part.path("body")
                : Replies.json(ctx.http().get("/messages/{id}/attachments/{attachment}", text(message, "/id"), apart));
        return Mime.text(
                Base64.getUrlDecoder().decode(content.path("data").asString("")), header(part, "Content-Type"));
    }

    private static List<JsonNode> inlineParts(JsonNode part, String type) {
        String own = part.path("mimeType").asString("");
        if (Replies.textOrNull(part, "/filename") != null) {
            return List.of();
        } else if (own.equalsIgnoreCase(type)) {
            return List.of(part);
        }
        return part.path("parts")
                .valueStream()
                .map(child -> inlineParts(child, type))
                .filter(found -> !found.isEmpty())
                // Alternatives say the same thing, so one of them is enough.
                .limit(own.equalsIgnoreCase("multipart/alternative") ? 1 : Long.MAX_VALUE)
                .flatMap(List::stream)
                .toList();
    }
}
