package dev.patchbay.providers;

import static dev.patchbay.providers.Replies.number;
import static dev.patchbay.providers.Replies.text;
import static dev.patchbay.providers.Replies.textOrNull;

import dev.patchbay.action.Option;
import dev.patchbay.action.OptionQuery;
import dev.patchbay.connection.ConnectorContext;
import dev.patchbay.connection.Page;
import dev.patchbay.http.ApiRequest;
import dev.patchbay.http.ApiResponse;
import dev.patchbay.http.Paging;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Calls GitHub's REST API. */
final class GitHubApi {
    static final int PER_PAGE = 100;
    private static final int MAX_ITEMS_READ = 1000;

    private record IssueBody(
            String title,
            @Nullable String body,
            @Nullable List<String> labels,
            @Nullable List<String> assignees) {}

    private GitHubApi() {}

    /** A request below a repository, with values for the placeholders of {@code path}. */
    static ApiRequest in(ConnectorContext<?> ctx, String repository, String method, String path, Object... values) {
        Object[] all = Stream.concat(Stream.of(repository.split("/", 2)), Stream.of(values))
                .toArray();
        return ctx.http().request(method, "/repos/{owner}/{name}" + path, all);
    }

    static GitHub.Issue create(ConnectorContext<GitHub.Config> ctx, GitHub.NewIssue issue) {
        return issue(Replies.json(in(ctx, issue.repository(), "POST", "/issues")
                .json(new IssueBody(issue.title(), issue.body(), issue.labels(), issue.assignees()))));
    }

    static GitHub.Issue get(ConnectorContext<GitHub.Config> ctx, GitHub.IssueNumber issue) {
        return issue(Replies.json(in(ctx, issue.repository(), "GET", "/issues/{number}", issue.number())));
    }

    static GitHub.Issue close(ConnectorContext<GitHub.Config> ctx, GitHub.IssueNumber issue) {
        return issue(Replies.json(in(ctx, issue.repository(), "PATCH", "/issues/{number}", issue.number())
                .idempotent(true)
                .json(Map.of("state", "closed"))));
    }

    static GitHub.Issues listOpen(ConnectorContext<GitHub.Config> ctx, GitHub.Repository repository) {
        return new GitHub.Issues(in(ctx, repository.repository(), "GET", "/issues")
                .query("state", "open")
                .query("per_page", PER_PAGE)
                .items(Paging.linkHeader(), JsonNode.class)
                .limit(MAX_ITEMS_READ)
                .filter(each -> !each.has("pull_request"))
                .limit(PER_PAGE)
                .map(GitHubApi::issue)
                .toList());
    }

    static GitHub.Comment comment(ConnectorContext<GitHub.Config> ctx, GitHub.NewComment comment) {
        JsonNode made =
                Replies.json(in(ctx, comment.repository(), "POST", "/issues/{number}/comments", comment.number())
                        .json(Map.of("body", comment.body())));
        return new GitHub.Comment(number(made, "/id"), text(made, "/html_url"));
    }

    /** The cursor is a page's number and not GitHub's link, since it comes back from the browser. */
    static Page<Option> repositories(ConnectorContext<GitHub.Config> ctx, OptionQuery query) {
        return Pickers.search(query, cursor -> {
            if (cursor != null && !cursor.matches("\\d{1,6}")) {
                throw Pickers.malformedCursor();
            }
            int page = cursor == null ? 1 : Integer.parseInt(cursor);
            ApiResponse reply = ctx.http()
                    .get("/user/repos")
                    .query("sort", "pushed")
                    .query("per_page", PER_PAGE)
                    .query("page", page)
                    .send();
            return new Page<>(
                    Replies.list(
                            reply.json(), "", each -> new Option(text(each, "/full_name"), text(each, "/full_name"))),
                    hasNextPage(reply) ? Integer.toString(page + 1) : null);
        });
    }

    static boolean hasNextPage(ApiResponse reply) {
        return reply.header("Link").orElse("").contains("rel=\"next\"");
    }

    static GitHub.Issue issue(JsonNode json) {
        return new GitHub.Issue(
                Math.toIntExact(number(json, "/number")),
                json.path("title").asString(""),
                textOrNull(json, "/body"),
                text(json, "/state"),
                textOrNull(json, "/user/login"),
                Replies.list(json, "/labels", label -> text(label, label.isString() ? "" : "/name")),
                text(json, "/html_url"));
    }
}
