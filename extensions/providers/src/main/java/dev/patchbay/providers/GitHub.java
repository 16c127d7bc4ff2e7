package dev.patchbay.providers;

import dev.patchbay.Action;
import dev.patchbay.Auth;
import dev.patchbay.Connector;
import dev.patchbay.Webhook;
import dev.patchbay.action.Hint;
import dev.patchbay.crypto.Secret;
import dev.patchbay.schema.Field;
import dev.patchbay.trigger.Trigger;
import dev.patchbay.webhook.signature.Signatures;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Issues and pull requests, by a tenant's access token or, with a client, by OAuth. A repository is {@code owner/name}. */
public final class GitHub {
    /** The source of options that lists the user's repositories, the most recently pushed to first. */
    public static final String REPOSITORIES = "repositories";

    private static final String NAME = "^[\\w-]{1,100}/(?!\\.\\.?$)[\\w.-]{1,100}$";
    private static final String NAME_RULE = "must be owner/name";

    /** The token stays empty with OAuth. Without a webhook secret, subscribing to a trigger adds a webhook. */
    public record Config(
            @Field(label = "Access token", help = "It needs write access to issues and, for triggers, to webhooks.")
            @Nullable
            Secret token,

            @Field(help = "Only if you add the webhook at GitHub yourself.") @Nullable
            Secret webhookSecret) {
        public static Config of(Secret token) {
            return new Config(token, null);
        }

        public static Config oauth() {
            return new Config(null, null);
        }
    }

    /** What a trigger watches, or a list is of. */
    public record Repository(
            @NotNull @Pattern(regexp = NAME, message = NAME_RULE) @Field(optionsFrom = REPOSITORIES)
            String repository) {}

    /** The body is Markdown. GitHub drops the labels and assignees of a user without push access. */
    public record NewIssue(
            @NotNull @Pattern(regexp = NAME, message = NAME_RULE) @Field(optionsFrom = REPOSITORIES)
            String repository,

            @NotBlank @Size(max = 256) String title,
            @Size(max = 65_536) @Nullable String body,
            @Nullable List<@NotBlank String> labels,
            @Nullable List<@NotBlank String> assignees) {
        public static NewIssue of(String repository, String title, String body) {
            return new NewIssue(repository, title, body, null, null);
        }
    }

    /** Issues and pull requests share their numbers. */
    public record IssueNumber(
            @NotNull @Pattern(regexp = NAME, message = NAME_RULE) @Field(optionsFrom = REPOSITORIES)
            String repository,

            @NotNull @Positive Integer number) {}

    /** An issue or a pull request. Its state is {@code open} or {@code closed}. */
    public record Issue(
            int number,
            String title,
            @Nullable String body,
            String state,
            @Nullable String author,
            List<String> labels,
            String url) {}

    /** The newest first, and at most 100. */
    public record Issues(List<Issue> issues) {}

    /** The body is Markdown. */
    public record NewComment(
            @NotNull @Pattern(regexp = NAME, message = NAME_RULE) @Field(optionsFrom = REPOSITORIES)
            String repository,

            @NotNull @Positive Integer number,
            @NotBlank @Size(max = 65_536) String body) {}

    /** The URL is the one for a browser. */
    public record Comment(long id, String url) {}

    // No action requires a scope: "public_repo" serves as well as "repo" where the repository is public.
    public static final Action<Config, NewIssue, Issue> CREATE_ISSUE = Action.builder(
                    "createIssue", Config.class, NewIssue.class, Issue.class)
            .description("Open an issue")
            .handler(GitHubApi::create)
            .build();

    public static final Action<Config, IssueNumber, Issue> GET_ISSUE = Action.builder(
                    "getIssue", Config.class, IssueNumber.class, Issue.class)
            .description("Get an issue or a pull request by its number")
            .hints(Hint.READ_ONLY, Hint.IDEMPOTENT)
            .handler(GitHubApi::get)
            .build();

    public static final Action<Config, Repository, Issues> LIST_OPEN_ISSUES = Action.builder(
                    "listOpenIssues", Config.class, Repository.class, Issues.class)
            .description("List the newest open issues, up to 100, without pull requests")
            .hints(Hint.READ_ONLY, Hint.IDEMPOTENT)
            .handler(GitHubApi::listOpen)
            .build();

    public static final Action<Config, NewComment, Comment> ADD_COMMENT = Action.builder(
                    "addComment", Config.class, NewComment.class, Comment.class)
            .description("Comment on an issue or a pull request")
            .handler(GitHubApi::comment)
            .build();

    public static final Action<Config, IssueNumber, Issue> CLOSE_ISSUE = Action.builder(
                    "closeIssue", Config.class, IssueNumber.class, Issue.class)
            .description("Close an issue")
            .hints(Hint.DESTRUCTIVE, Hint.IDEMPOTENT)
            .handler(GitHubApi::close)
            .build();

    /** Adding the webhook takes an administrator of the repository. */
    public static final Trigger<Config, Repository, Issue> ISSUE_OPENED =
            GitHubHooks.trigger("issueOpened", "An issue is opened", "issues", "/issue");

    /** Adding the webhook takes an administrator of the repository. */
    public static final Trigger<Config, Repository, Issue> PULL_REQUEST_OPENED =
            GitHubHooks.trigger("pullRequestOpened", "A pull request is opened", "pull_request", "/pull_request");

    private GitHub() {}

    public static Builder builder() {
        return new Builder();
    }

    /** Everything is optional. OAuth asks for the scope {@code repo}. */
    public static final class Builder extends OAuthVendorBuilder<Config, Builder> {
        private Builder() {
            super("github", Config.class, Presets.github().scopes("repo"));
        }

        @Override
        void define(Connector.Builder<Config> connector, Webhook.Builder<Config, JsonNode> webhook) {
            connector
                    .name("GitHub")
                    .description("Open and follow issues and pull requests")
                    .metadata("category", "Development")
                    .auth(Auth.bearer(Config::token).named("token").withFields("token"))
                    .validate(ctx -> ctx.http().get("/user").send())
                    .options(REPOSITORIES, GitHubApi::repositories)
                    .action(CREATE_ISSUE)
                    .action(GET_ISSUE)
                    .action(LIST_OPEN_ISSUES)
                    .action(ADD_COMMENT)
                    .action(CLOSE_ISSUE)
                    .webhook(webhook.verifyWith(Signatures.github(), GitHubHooks::secrets)
                            .items(GitHubHooks::unwrapped)
                            .build())
                    .trigger(ISSUE_OPENED)
                    .trigger(PULL_REQUEST_OPENED);
        }
    }
}
