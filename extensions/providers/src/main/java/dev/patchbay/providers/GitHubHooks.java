package dev.patchbay.providers;

import static dev.patchbay.error.ErrorCode.CONNECTOR_CONFIG_INVALID;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.patchbay.connection.ConnectorContext;
import dev.patchbay.crypto.Secret;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.http.ApiRequest;
import dev.patchbay.http.ApiResponse;
import dev.patchbay.schema.Json;
import dev.patchbay.trigger.Occurrence;
import dev.patchbay.trigger.Poll;
import dev.patchbay.trigger.Registrar;
import dev.patchbay.trigger.Trigger;
import dev.patchbay.webhook.Delivery;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Keeps a webhook in the repository for each subscription, unless the tenant has made one. */
final class GitHubHooks implements Registrar<GitHub.Config, GitHub.Repository> {
    private static final String SENDER = "github";

    private final String event;
    private final String subjectAt;

    private GitHubHooks(String event, String subjectAt) {
        this.event = event;
        this.subjectAt = subjectAt;
    }

    static Trigger<GitHub.Config, GitHub.Repository, GitHub.Issue> trigger(
            String name, String description, String event, String subjectAt) {
        GitHubHooks hooks = new GitHubHooks(event, subjectAt);
        return Trigger.builder(name, GitHub.Config.class, GitHub.Repository.class, GitHub.Issue.class)
                .description(description)
                .webhook(hooks, hooks::opened)
                .catchUp(hooks::openedSince)
                .build();
    }

    static List<Secret> secrets(ConnectorContext<GitHub.Config> ctx) {
        return Hooks.secrets(ctx, SENDER, ctx.config().webhookSecret());
    }

    /** A webhook that was added by hand sends its JSON inside a form, unless it is told otherwise. */
    static List<JsonNode> unwrapped(JsonNode body) {
        return List.of(
                body.path("payload").isString()
                        ? Json.parse(body.path("payload").asString())
                        : body);
    }

    /** Goes by the body alone: the headers with the event's kind and id are not signed. */
    private List<Occurrence<GitHub.Issue>> opened(
            ConnectorContext<GitHub.Config> ctx, GitHub.Repository watched, Delivery<JsonNode> delivery) {
        JsonNode body = delivery.json();
        JsonNode subject = body.at(subjectAt);
        boolean wanted = Replies.says(body, "/action", "opened")
                && subject.isObject()
                && ctx.state()
                        .get(idOf(watched), String.class)
                        .filter(id -> Replies.says(body, "/repository/id", id))
                        .isPresent();
        return wanted ? List.of(occurrence(subject)) : List.of();
    }

    /** GitHub never repeats a failed delivery, and keeps none for a hook that was deleted. So the list itself is read. */
    private Poll<GitHub.Issue> openedSince(
            ConnectorContext<GitHub.Config> ctx, GitHub.Repository watched, Instant since, @Nullable String cursor) {
        boolean issues = event.equals("issues");
        int page = cursor == null ? 1 : Integer.parseInt(cursor);
        ApiResponse reply = GitHubApi.in(ctx, watched.repository(), "GET", issues ? "/issues" : "/pulls")
                .query("state", "all")
                .query("sort", "created")
                .query("direction", "desc")
                .query("per_page", GitHubApi.PER_PAGE)
                .query("page", page)
                .send();
        Instant start = since.truncatedTo(ChronoUnit.SECONDS);
        List<JsonNode> recent = reply.json()
                .valueStream()
                .filter(each ->
                        !Instant.parse(Replies.text(each, "/created_at")).isBefore(start))
                .toList();
        List<Occurrence<GitHub.Issue>> opened = recent.stream()
                // The list of issues also holds the pull requests.
                .filter(each -> !(issues && each.has("pull_request")))
                .sorted(Comparator.comparingLong(each -> Replies.number(each, "/number")))
                .map(GitHubHooks::occurrence)
                .toList();
        return new Poll<>(
                opened,
                Integer.toString(page + 1),
                recent.size() == reply.json().size() && GitHubApi.hasNextPage(reply));
    }

    private static Occurrence<GitHub.Issue> occurrence(JsonNode subject) {
        return new Occurrence<>(Replies.text(subject, "/id"), GitHubApi.issue(subject));
    }

    @Override
    public boolean isActive(ConnectorContext<GitHub.Config> ctx, GitHub.Repository watched, Registration registration) {
        return registration.equals(Hooks.BY_HAND)
                || Replies.unless(404, GitHubApi.in(ctx, watched.repository(), "GET", "/hooks/{id}", registration.id()))
                        .map(ApiResponse::json)
                        .filter(hook ->
                                hook.path("active").asBoolean(false) && Hooks.covers(hook.path("events"), event))
                        .isPresent();
    }

    @Override
    public Registration register(ConnectorContext<GitHub.Config> ctx, GitHub.Repository watched) {
        // A repository keeps its id and its webhooks when it is renamed.
        ctx.state()
                .set(
                        idOf(watched),
                        Replies.text(Replies.json(GitHubApi.in(ctx, watched.repository(), "GET", "")), "/id"));
        if (ctx.config().webhookSecret() != null) {
            return Hooks.BY_HAND;
        }
        // GitHub refuses a second webhook with the same URL and event.
        Secret url = Secret.of(ctx.webhookUrl().reveal() + "?hook=" + UUID.randomUUID());
        ApiRequest add = GitHubApi.in(ctx, watched.repository(), "POST", "/hooks")
                .json(Map.of(
                        "name",
                        "web",
                        "events",
                        List.of(event),
                        "config",
                        Map.of("url", url, "content_type", "json", "secret", Hooks.ownSecret(ctx, SENDER))));
        // The repository was just found, so this 404 is GitHub's way to deny access.
        JsonNode hook = Replies.unless(404, add)
                .orElseThrow(() -> new ConnectorException(
                        CONNECTOR_CONFIG_INVALID,
                        "Only an administrator of the repository can add its webhook. Connect as one, or have one add"
                                + " the connection's webhook URL, and enter the secret."))
                .json();
        return new Registration(Replies.text(hook, "/id"), null);
    }

    @Override
    public void unregister(ConnectorContext<GitHub.Config> ctx, GitHub.Repository watched, Registration registration) {
        if (!registration.equals(Hooks.BY_HAND)) {
            Replies.unless(404, GitHubApi.in(ctx, watched.repository(), "DELETE", "/hooks/{id}", registration.id()));
        }
    }

    /** Hashed, because the names of values are not encrypted and a private repository's name may be confidential. */
    private static String idOf(GitHub.Repository watched) {
        return "repository:"
                + UUID.nameUUIDFromBytes(
                        watched.repository().toLowerCase(Locale.ROOT).getBytes(UTF_8));
    }
}
