package dev.patchbay.definitions;

import dev.patchbay.schema.Schema;
import dev.patchbay.trigger.Occurrence;
import dev.patchbay.trigger.Trigger;
import dev.patchbay.trigger.TriggerSource;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Reads one entry of {@code triggers}. */
final class Triggers {
    private Triggers() {}

    static void read(
            String name,
            Setting trigger,
            Fields fields,
            Requests ofFile,
            Webhooks webhooks,
            Consumer<Trigger<JsonNode, ?, ?>> use) {
        trigger.readThen(() -> {
            ObjectNode input = fields.inputOf(trigger);
            Requests requests = ofFile.withInput(input);
            Names names = requests.names();
            Trigger.Builder<JsonNode, JsonNode, JsonNode> builder =
                    Trigger.builder(name, JsonNode.class, Schema.json(input), Schema.json(fields.outputOf(trigger)));
            trigger.get("description").word().ifPresent(builder::description);
            trigger.allowOneOf("poll", "webhook");
            Setting poll = trigger.get("poll");
            if (poll.isPresent()) {
                builder.poll(
                        poll.get("every").duration().orElse(Duration.ofMinutes(5)), new Poller(poll, names, requests));
                return () -> use.accept(builder.build());
            } else if (trigger.get("webhook").isPresent()) {
                addWebhook(builder, trigger.get("webhook"), names, requests, webhooks);
            } else {
                trigger.wrong("The trigger has no source. Add poll or webhook.");
            }
            return () -> {
                Trigger<JsonNode, ?, ?> built = builder.build();
                if (webhooks.isOffered()) {
                    use.accept(built);
                }
            };
        });
    }

    private static void addWebhook(
            Trigger.Builder<JsonNode, JsonNode, JsonNode> builder,
            Setting webhook,
            Names names,
            Requests requests,
            Webhooks webhooks) {
        webhooks.requireFor(webhook);
        Names ofEvent = names.withVariables("headers");
        Optional<Expression> when = Expression.read(webhook.get("when"), ofEvent);
        Optional<Expression> id = Expression.read(webhook.get("id"), ofEvent);
        Optional<Expression> result = Expression.read(webhook.get("result"), ofEvent);
        TriggerSource.Matcher<JsonNode, JsonNode, JsonNode> matcher = (ctx, input, delivery) -> {
            Values event = requests.values(ctx, input)
                    .about(delivery.json())
                    .withHeaders(delivery.request().headers());
            try {
                if (when.isPresent() && !when.get().isTrue(event)) {
                    return List.of();
                }
            } catch (Expression.Failure unreadable) {
                // Usually an event of another kind. Refusing it would make the provider switch the hook off.
                ctx.logger().warn("An event is passed over. {}", unreadable.getMessage());
                return List.of();
            }
            String eventId = id.map(expression -> expression.requireText(event))
                    .or(delivery::id)
                    .orElseGet(() -> Cursors.digest(delivery.json().toString()));
            return List.of(new Occurrence<>(
                    eventId,
                    result.map(expression -> expression.evaluateOrNull(event)).orElse(delivery.json())));
        };
        if (webhook.get("register").isPresent()) {
            builder.webhook(new HookRegistrar(webhook, names, requests, webhooks.secretsToRegister()), matcher);
        } else {
            builder.webhook(matcher);
        }
    }
}
