package dev.patchbay.providers;

import static dev.patchbay.error.ErrorCode.CONNECTOR_CONFIG_INVALID;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.Connector;
import dev.patchbay.crypto.Secret;
import dev.patchbay.testkit.WebhookSigner;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class GitHubTriggerTest extends TriggerRig {
    private static final String HOOKS = GitHubTest.REPOSITORY + "/hooks";
    private static final GitHub.Repository SITE = new GitHub.Repository("acme/site");

    private final Connector<GitHub.Config> github =
            GitHub.builder().standIn(vendor.url()).build();

    @BeforeEach
    void connect() {
        run(github);
        vendor.on(GitHubTest.USER, "{}")
                .on("GET " + GitHubTest.REPOSITORY, "{'id':11}")
                .on("POST " + HOOKS, 201, "{'id':1}")
                .then("POST " + HOOKS, 201, "{'id':2}")
                .on("DELETE " + HOOKS + "/1", 204, "")
                .on("DELETE " + HOOKS + "/2", 404, "{}");
        acme.connect(github, GitHub.Config.of(Secret.of("ghp_acme")));
    }

    /** Sends as GitHub would, by the settings of the hook that it was given. */
    private int event(JsonNode hook, String action, int repository, String subject) {
        return deliver(
                WebhookSigner.github(Secret.of(hook.at("/config/secret").asString())),
                hook.at("/config/url").asString(),
                "{'action':'%s','repository':{'id':%d,'full_name':'acme/renamed'},'%s':%s}"
                        .formatted(action, repository, subject, GitHubTest.BUG));
    }

    @Test
    void issueOpened_fromSubscribingToDisconnect_followsOneRepositoryThroughARename() {
        subscriptions.subscribe(github, GitHub.ISSUE_OPENED, SITE);
        JsonNode hook = vendor.last().json();
        assertThat(hook.path("events")).isEqualTo(json("['issues']"));

        assertThat(List.of(
                        event(hook, "closed", 11, "issue"),
                        event(hook, "opened", 12, "issue"),
                        event(hook, "opened", 11, "pull_request")))
                .containsOnly(200);
        assertThat(delivered()).isEmpty();
        event(hook, "opened", 11, "issue");
        event(hook, "opened", 11, "issue");
        assertThat(delivered()).containsExactly(GitHubTest.ISSUE);

        acme.disconnect(github);
        assertThat(vendor.last().route()).isEqualTo("DELETE " + HOOKS + "/1");
    }

    @Test
    void pullRequestOpened_urlRotated_movesTheHook() {
        subscriptions.subscribe(github, GitHub.PULL_REQUEST_OPENED, SITE);
        JsonNode before = vendor.last().json();

        acme.rotateWebhookUrl(github);
        triggers.runDue();

        assertThat(vendor.received("DELETE " + HOOKS + "/1")).hasSize(1);
        assertThat(event(before, "opened", 11, "pull_request")).isEqualTo(401);
        assertThat(event(vendor.last().json(), "opened", 11, "pull_request")).isEqualTo(200);
        assertThat(delivered()).containsExactly(GitHubTest.ISSUE);
    }

    @Test
    void subscribe_userWhoMayNotAddHooks_worksOnlyWithOneAddedByHand() {
        vendor.on("POST " + HOOKS, 404, "{'message':'Not Found'}");
        assertThat(fails(CONNECTOR_CONFIG_INVALID, () -> subscriptions.subscribe(github, GitHub.ISSUE_OPENED, SITE)))
                .hasMessageContaining("administrator");
        assertThat(subscriptions.list()).isEmpty();

        acme.update("github", json("{'webhookSecret':'by-hand'}"));
        subscriptions.subscribe(github, GitHub.ISSUE_OPENED, SITE);
        event(
                json("{'config':{'secret':'by-hand','url':'"
                        + acme.webhookUrl(github).reveal() + "'}}"),
                "opened",
                11,
                "issue");

        assertThat(delivered()).containsExactly(GitHubTest.ISSUE);
        assertThat(vendor.received("POST " + HOOKS)).hasSize(1);
    }

    @Test
    void check_hookDeletedDuringAnOutage_putsItBackAndDeliversOnlyTheMissedIssue() {
        subscriptions.subscribe(github, GitHub.ISSUE_OPENED, SITE);
        String listed = "{'id':%1$d,'number':%1$d,'state':'open','html_url':'u','created_at':'%2$s'%3$s}";
        vendor.on("GET " + HOOKS + "/1", 404, "{}")
                .on("GET " + HOOKS + "/2", "{'active':true,'events':['issues']}")
                .on(
                        "GET " + GitHubTest.REPOSITORY + "/issues",
                        200,
                        List.of(
                                        listed.formatted(3, "2030-01-01T00:30:00Z", ",'pull_request':{}"),
                                        listed.formatted(2, "2030-01-01T00:20:00Z", ""),
                                        listed.formatted(1, "2029-12-31T00:00:00Z", ""))
                                .toString(),
                        "Link: <https://api.github.com/next>; rel=\"next\"");

        assertThat(deliveredAfterCheck())
                .map(issue -> ((GitHub.Issue) issue).number())
                .containsExactly(2);
        assertThat(deliveredAfterCheck()).isEmpty();
        assertThat(vendor.received("POST " + HOOKS)).hasSize(2);
    }
}
