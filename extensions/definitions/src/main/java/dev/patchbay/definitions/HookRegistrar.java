package dev.patchbay.definitions;

import dev.patchbay.connection.ConnectorContext;
import dev.patchbay.trigger.Registrar;
import java.time.Instant;
import java.util.Optional;
import tools.jackson.databind.JsonNode;

/** A trigger's {@code register}, {@code unregister} and {@code check} requests. */
final class HookRegistrar implements Registrar<JsonNode, JsonNode> {
    private final Requests requests;
    private final WebhookSecrets secrets;
    private final Request register;
    private final Optional<Expression> id;
    private final Optional<Expression> expiresAt;
    private final Optional<Expression> secret;
    private final Optional<Request> unregister;
    private final Optional<Request> check;
    private final Optional<Expression> active;

    HookRegistrar(Setting webhook, Names names, Requests requests, WebhookSecrets secrets) {
        this.requests = requests;
        this.secrets = secrets;
        Names ofHook = names.withSpecial("webhookUrl", "webhookSecret");
        Setting registration = webhook.get("register");
        this.register = requests.read(registration, ofHook);
        this.id = Expression.read(registration.require("id", "id"), ofHook.withReply());
        this.expiresAt = Expression.read(registration.get("expiresAt"), names.withReply());
        this.secret = Expression.read(registration.get("secret"), names.withReply());
        if (secret.isPresent() && !secrets.areGenerated()) {
            registration.get("secret").wrong("The file's webhook names another secret. Keep one of the two.");
        }
        Names ofRegistered = ofHook.withSpecial("hookId");
        this.unregister = Optional.of(webhook.get("unregister"))
                .filter(Setting::isPresent)
                .map(setting -> requests.read(setting, ofRegistered));
        Setting checking = webhook.get("check");
        this.check =
                Optional.of(checking).filter(Setting::isPresent).map(setting -> requests.read(setting, ofRegistered));
        this.active =
                checking.isMap() ? Expression.read(checking.get("result"), ofRegistered.withReply()) : Optional.empty();
    }

    @Override
    public Registration register(ConnectorContext<JsonNode> ctx, JsonNode input) {
        Values values = values(ctx, input);
        Values reply = values.withReply(register.send(ctx, values));
        String hookId = id.orElseThrow().requireText(reply);
        secret.ifPresent(chosen -> WebhookSecrets.keep(ctx, hookId, chosen.requireText(reply)));
        return new Registration(
                hookId,
                expiresAt
                        .flatMap(time -> time.text(reply).map(text -> instantOf(text, time)))
                        .orElse(null));
    }

    @Override
    public void unregister(ConnectorContext<JsonNode> ctx, JsonNode input, Registration registration) {
        unregister.ifPresent(
                request -> request.sendUnlessGone(ctx, values(ctx, input).withText("hookId", registration::id)));
        if (secret.isPresent()) {
            WebhookSecrets.forget(ctx, registration.id());
        }
    }

    @Override
    public boolean isActive(ConnectorContext<JsonNode> ctx, JsonNode input, Registration registration) {
        Values values = values(ctx, input).withText("hookId", registration::id);
        return check.isEmpty()
                || check.get()
                        .sendUnlessGone(ctx, values)
                        .filter(reply -> active.map(test -> test.isTrue(values.withReply(reply)))
                                .orElse(true))
                        .isPresent();
    }

    private Values values(ConnectorContext<JsonNode> ctx, JsonNode input) {
        return requests.values(ctx, input)
                .withText("webhookUrl", () -> ctx.webhookUrl().reveal())
                .withText("webhookSecret", () -> secrets.toRegister(ctx).reveal());
    }

    private static Instant instantOf(String text, Expression source) {
        if (text.matches("\\d{1,15}")) {
            // As seconds, twelve digits would lie thousands of years ahead.
            return text.length() > 11
                    ? Instant.ofEpochMilli(Long.parseLong(text))
                    : Instant.ofEpochSecond(Long.parseLong(text));
        }
        return Checkpoints.timeOf(text)
                .orElseThrow(() -> source.failed("it gives neither an ISO 8601 time nor an epoch time"));
    }
}
