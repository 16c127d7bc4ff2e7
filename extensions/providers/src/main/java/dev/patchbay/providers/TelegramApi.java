package dev.patchbay.providers;

import dev.patchbay.connection.ConnectorContext;
import dev.patchbay.http.ApiRequest;
import dev.patchbay.schema.Json;
import tools.jackson.databind.JsonNode;

/** Calls Telegram's Bot API. */
final class TelegramApi {
    private TelegramApi() {}

    static Telegram.Sent send(ConnectorContext<Telegram.Config> ctx, Telegram.Message message) {
        Integer replyTo = message.replyTo();
        return sent(to(ctx, "/sendMessage", message.chatId())
                .form("text", message.text())
                .form("parse_mode", message.parseMode())
                .form(
                        "reply_parameters",
                        replyTo == null
                                ? null
                                : Json.object().put("message_id", replyTo).toString()));
    }

    static Telegram.Sent sendPhoto(ConnectorContext<Telegram.Config> ctx, Telegram.Photo photo) {
        return sent(to(ctx, "/sendPhoto", photo.chatId())
                .form("photo", photo.photo())
                .form("caption", photo.caption()));
    }

    static Telegram.Sent edit(ConnectorContext<Telegram.Config> ctx, Telegram.Edit edit) {
        Replies.tolerating(
                "message is not modified",
                to(ctx, "/editMessageText", edit.chatId())
                        .idempotent(true)
                        .form("message_id", edit.messageId())
                        .form("text", edit.text())
                        .form("parse_mode", edit.parseMode()));
        return new Telegram.Sent(edit.chatId(), edit.messageId());
    }

    static Telegram.Sent delete(ConnectorContext<Telegram.Config> ctx, Telegram.Sent message) {
        to(ctx, "/deleteMessage", message.chatId())
                .form("message_id", message.messageId())
                .send();
        return message;
    }

    private static ApiRequest to(ConnectorContext<?> ctx, String method, String chatId) {
        return ctx.http().post(method).form("chat_id", chatId);
    }

    private static Telegram.Sent sent(ApiRequest request) {
        JsonNode message = Replies.json(request).path("result");
        return new Telegram.Sent(
                Replies.text(message, "/chat/id"), Math.toIntExact(Replies.number(message, "/message_id")));
    }
}
