package dev.patchbay.triggers;

import dev.patchbay.connection.LastError;
import tools.jackson.databind.JsonNode;

/**
 * An event that used up its attempts, or broke its schema. It is kept until it is replayed or discarded, its
 * subscription goes, or a retention that you have set passes.
 *
 * @param id for {@link ScopedTriggers#replay}; safe in a URL
 * @param event with each secret masked, and the number of its last attempt
 */
public record DeadLetter(String id, TriggerEvent<JsonNode> event, LastError error) {}
