package dev.patchbay.providers;

import static dev.patchbay.error.ErrorCode.CONNECTOR_BUILD_INVALID;
import static dev.patchbay.error.ErrorCode.CONNECTOR_CONFIG_INVALID;
import static dev.patchbay.error.ErrorCode.CONNECTOR_HTTP_FAILED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_OAUTH_SCOPE_MISSING;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.Action;
import dev.patchbay.Connector;
import dev.patchbay.ScopedConnectors;
import dev.patchbay.action.Option;
import dev.patchbay.action.OptionQuery;
import dev.patchbay.connection.ConnectionStatus;
import dev.patchbay.connection.Page;
import dev.patchbay.crypto.Secret;
import dev.patchbay.schema.Json;
import dev.patchbay.testkit.WebhookSigner;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SlackTest extends Rig {
    private static final String POST = "POST slack.com/api/chat.postMessage";
    private static final String IDENTITY = "POST slack.com/api/auth.test";
    private static final String TOKEN = "POST slack.com/api/oauth.v2.access";
    private static final Secret SIGNING = Secret.of("the-signing-secret");

    private final List<String> heardBy = new ArrayList<>();
    private Connector<Slack.Config> slack;

    private void connect(Slack.Builder builder) {
        slack = builder.standIn(vendor.url()).build();
        start(slack);
        vendor.on(IDENTITY, "{'ok':true,'team_id':'T1'}").on(POST, "{'ok':true,'channel':'C1','ts':'1.2'}");
        acme.connect(slack, new Slack.Config(Secret.of("xoxb-acme"), null));
    }

    private Slack.Builder app() {
        return Slack.builder()
                .client(CLIENT_ID, CLIENT_SECRET)
                .signingSecret(SIGNING)
                .onEvent((ctx, delivery) -> heardBy.add(ctx.tenant().identity()));
    }

    private void install(ScopedConnectors tenant, String identity) {
        vendor.on(TOKEN, "{'ok':true,'access_token':'xoxb-app','refresh_token':'r1','scope':'chat:write'}")
                .on(IDENTITY, identity);
        authorize(tenant, slack, Slack.Config.oauth());
    }

    private int deliver(Secret secret, String event) {
        return manager.handle(WebhookSigner.slack(secret)
                        .withClock(clock)
                        .json(manager.sharedWebhookUrl("slack"), quoted(event)))
                .status();
    }

    @Test
    void postMessage_textWithMention_staysText() {
        connect(Slack.builder());

        Slack.Posted posted = acme.call(slack, Slack.POST_MESSAGE, Slack.Message.of("C1", "<!channel> R&D é"));

        assertThat(posted).isEqualTo(new Slack.Posted("C1", "1.2"));
        assertThat(vendor.last().header("Authorization")).isEqualTo("Bearer xoxb-acme");
        assertThat(vendor.last().form())
                .isEqualTo(Map.of("channel", "C1", "text", "&lt;!channel&gt; R&amp;D é", "mrkdwn", "false"));
    }

    @Test
    void postMessage_markupBlocksAndThreadAsJson_sendsThemAsGiven() {
        connect(Slack.builder());

        acme.call(
                "slack",
                "postMessage",
                json("{'channel':'C1','text':'<@U1>','threadTs':'1.1','markup':true,'blocks':[{'type':'divider'}]}"));

        assertThat(vendor.last().form())
                .isEqualTo(Map.of(
                        "channel",
                        "C1",
                        "text",
                        "<@U1>",
                        "mrkdwn",
                        "true",
                        "thread_ts",
                        "1.1",
                        "blocks",
                        quoted("[{'type':'divider'}]")));
    }

    @Test
    void postMessage_errorWithStatus200_failsOnceWithSlacksReason() {
        connect(Slack.builder());
        vendor.on(POST, "{'ok':false,'error':'channel_not_found'}");

        assertThat(fails(
                        CONNECTOR_HTTP_FAILED,
                        () -> acme.call(slack, Slack.POST_MESSAGE, Slack.Message.of("C9", "Hi"))))
                .hasMessageContaining("channel_not_found");
        assertThat(vendor.received(POST)).hasSize(1);
    }

    @Test
    void otherActions_called_sendTheirForms() {
        connect(Slack.builder());
        vendor.on("POST slack.com/api/chat.update", "{'ok':true,'channel':'C1','ts':'1.2'}")
                .on("POST slack.com/api/reactions.add", "{'ok':false,'error':'already_reacted'}")
                .then("POST slack.com/api/reactions.add", 200, "{'ok':false,'error':'invalid_name'}")
                .on("POST slack.com/api/users.lookupByEmail", "{'ok':true,'user':{'id':'U1','name':'ada','tz':'UTC'}}");

        acme.call(slack, Slack.UPDATE_MESSAGE, new Slack.Edit("C1", "1.2", "<a>", false));
        assertThat(vendor.last().form())
                .isEqualTo(Map.of("channel", "C1", "ts", "1.2", "text", "&lt;a&gt;", "parse", "none"));
        assertThat(acme.call(slack, Slack.ADD_REACTION, new Slack.Reaction("C1", "1.2", "+1")))
                .isEqualTo(new Slack.Posted("C1", "1.2"));
        assertThat(vendor.last().body()).isEqualTo("channel=C1&timestamp=1.2&name=%2B1");
        fails(CONNECTOR_HTTP_FAILED, () -> acme.call(slack, Slack.ADD_REACTION, new Slack.Reaction("C1", "1.2", "?")));
        assertThat(acme.call(slack, Slack.FIND_USER, new Slack.UserQuery("a+b@example.com")))
                .isEqualTo(new Slack.User("U1", "ada", null, "UTC"));
        assertThat(vendor.last().body()).isEqualTo("email=a%2Bb%40example.com");
    }

    @Test
    void channels_matchOnSecondPage_passesOverTheFirst() {
        connect(Slack.builder());
        String list = "GET slack.com/api/conversations.list";
        vendor.on(
                        list,
                        "{'ok':true,'channels':[{'id':'C1','name':'general'}],'response_metadata':{'next_cursor':'b='}}")
                .then(
                        list,
                        200,
                        "{'ok':true,'channels':[{'id':'C2','name':'sales'}],'response_metadata':{'next_cursor':''}}");

        assertThat(acme.options(slack, Slack.CHANNELS, new OptionQuery("SAL", null)))
                .isEqualTo(new Page<>(List.of(new Option("C2", "#sales")), null));
        assertThat(vendor.last().query())
                .isEqualTo(
                        Map.of("types", "public_channel", "exclude_archived", "true", "limit", "200", "cursor", "b="));
    }

    @Test
    void channels_endlessListWithoutMatch_stopsWithACursor() {
        connect(Slack.builder());
        String list = "GET slack.com/api/conversations.list";
        vendor.on(
                list, "{'ok':true,'channels':[{'id':'C1','name':'general'}],'response_metadata':{'next_cursor':'c'}}");

        assertThat(acme.options(slack, Slack.CHANNELS, new OptionQuery("x", null)))
                .isEqualTo(new Page<>(List.of(), "c"));
        assertThat(vendor.received(list)).hasSize(5);
    }

    @Test
    void connect_badTokenAnsweredWith200_storesNothing() {
        connect(Slack.builder());
        vendor.on(IDENTITY, "{'ok':false,'error':'invalid_auth'}");

        fails(CONNECTOR_CONFIG_INVALID, () -> globex.connect(slack, new Slack.Config(Secret.of("xoxb-bad"), null)));
        assertThat(globex.list()).isEmpty();
    }

    @Test
    void call_scopeNotGranted_failsBeforeAnyRequest() {
        connect(app());
        install(globex, "{'ok':true,'team_id':'T2'}");

        fails(
                CONNECTOR_OAUTH_SCOPE_MISSING,
                () -> globex.call(slack, Slack.FIND_USER, new Slack.UserQuery("a@example.com")));
    }

    @Test
    void sharedUrl_tenantWithOwnAppInSameWorkspace_getsNoneOfOurAppsEvents() {
        connect(app());
        install(globex, "{'ok':true,'team_id':'T1'}");

        assertThat(deliver(SIGNING, "{'team_id':'T1','event_id':'E1'}")).isEqualTo(200);
        assertThat(deliver(Secret.of("another"), "{'team_id':'T1','event_id':'E2'}"))
                .isEqualTo(401);

        assertThat(heardBy).containsExactly("globex");
        fails(CONNECTOR_CONFIG_INVALID, () -> acme.update(slack, new Slack.Config(null, Secret.of("useless"))));
    }

    @Test
    void sharedUrl_sharedChannelOrOrgWideInstall_goesToTheInstaller() {
        connect(app());
        install(globex, "{'ok':true,'team_id':'T2'}");
        install(
                manager.scope("organization", "initech"),
                "{'ok':true,'team_id':'T3','enterprise_id':'E9','is_enterprise_install':true}");

        deliver(SIGNING, "{'team_id':'T7','event_id':'1','authorizations':[{'team_id':'T2','enterprise_id':'E9'}]}");
        deliver(
                SIGNING,
                "{'team_id':'T2','event_id':'2','authorizations':[{'team_id':null,'enterprise_id':'E9','is_enterprise_install':true}]}");

        assertThat(heardBy).containsExactly("globex", "initech");
    }

    @Test
    void build_ownActionAndKey_usesSlacksRules() {
        Action<Slack.Config, Void, String> team = Action.builder("team", Slack.Config.class, Void.class, String.class)
                .handler((ctx, none) -> ctx.http()
                        .get("/team.info")
                        .send()
                        .json()
                        .at("/team/name")
                        .asString())
                .build();
        connect(Slack.builder().key("alerts").action(team));
        vendor.on("GET slack.com/api/team.info", "{'ok':true,'team':{'name':'Acme'}}")
                .then("GET slack.com/api/team.info", 200, "{'ok':false,'error':'missing_scope'}");

        assertThat(acme.call("alerts", "team", Json.object()).asString()).isEqualTo("Acme");
        fails(CONNECTOR_HTTP_FAILED, () -> acme.call(slack, team, null));
    }

    @Test
    void build_clientWithoutSigningSecret_isRefused() {
        assertThat(fails(
                        CONNECTOR_BUILD_INVALID,
                        () -> Slack.builder().client(CLIENT_ID, CLIENT_SECRET).build()))
                .hasMessageContaining("signingSecret");
    }

    @ParameterizedTest
    @ValueSource(strings = {"app_uninstalled", "tokens_revoked"})
    void sharedUrl_revocation_endsTheConnectionOnlyIfItsTokenIsDead(String type) {
        connect(app());
        install(globex, "{'ok':true,'team_id':'T2'}");
        String event = "{'team_id':'T2','event_id':'%d','event':{'type':'" + type + "'}}";

        assertThat(deliver(SIGNING, event.formatted(1))).isEqualTo(200);
        assertThat(globex.get(slack).orElseThrow().status()).isEqualTo(ConnectionStatus.ACTIVE);

        vendor.on(IDENTITY, "{'ok':false,'error':'account_inactive'}")
                .on(TOKEN, "{'ok':false,'error':'invalid_refresh_token'}");
        clock.advance(Duration.ofMinutes(5));
        assertThat(deliver(SIGNING, event.formatted(2))).isEqualTo(200);
        assertThat(globex.get(slack).orElseThrow().status()).isEqualTo(ConnectionStatus.NEEDS_REAUTHORIZATION);
        assertThat(heardBy).containsExactly("globex", "globex");
    }

    @Test
    void sharedUrl_channelSharedByTwoInstallations_reachesBothOnceDespiteAFailedListing() {
        connect(app().appToken(Secret.of("xapp-1")));
        install(globex, "{'ok':true,'team_id':'T2'}");
        install(manager.scope("organization", "initech"), "{'ok':true,'team_id':'T3'}");
        install(manager.scope("organization", "outsider"), "{'ok':true,'team_id':'T4'}");
        String list = "GET slack.com/api/apps.event.authorizations.list";
        vendor.on(list, "{'ok':false,'error':'invalid_auth'}")
                .then(
                        list,
                        200,
                        "{'ok':true,'authorizations':[{'team_id':'T2'}],'response_metadata':{'next_cursor':'n'}}")
                .then(list, 200, "{'ok':true,'authorizations':[{'team_id':'T3'},{'team_id':'T3'}]}");
        String event =
                "{'event_id':'1','event_context':'EC','is_ext_shared_channel':true,'authorizations':[{'team_id':'T2'}]}";

        assertThat(deliver(SIGNING, event)).isEqualTo(500);
        assertThat(heardBy).containsExactly("globex");
        assertThat(deliver(SIGNING, event)).isEqualTo(200);

        assertThat(heardBy).containsExactly("globex", "initech");
        assertThat(vendor.last().header("Authorization")).isEqualTo("Bearer xapp-1");
        assertThat(vendor.last().query()).isEqualTo(Map.of("event_context", "EC", "cursor", "n"));
    }

    @Test
    void call_internalError_isRepeatedOnlyForARead() {
        connect(Slack.builder());
        String find = "POST slack.com/api/users.lookupByEmail";
        vendor.on(POST, "{'ok':false,'error':'internal_error'}")
                .on(find, "{'ok':false,'error':'internal_error'}")
                .then(find, 200, "{'ok':true,'user':{'id':'U1','name':'ada'}}");

        assertThat(acme.call(slack, Slack.FIND_USER, new Slack.UserQuery("a@example.com"))
                        .id())
                .isEqualTo("U1");
        fails(CONNECTOR_HTTP_FAILED, () -> acme.call(slack, Slack.POST_MESSAGE, Slack.Message.of("C1", "Hi")));
        assertThat(vendor.received(POST)).hasSize(1);
    }

    @Test
    void channels_organisationWideToken_goesThroughEachWorkspace() {
        connect(Slack.builder());
        String list = "GET slack.com/api/conversations.list";
        vendor.on(IDENTITY, "{'ok':true,'enterprise_id':'E9','is_enterprise_install':true}")
                .on("GET slack.com/api/auth.teams.list", "{'ok':true,'teams':[{'id':'T1'},{'id':'T2'}]}")
                .on(list, "{'ok':true,'channels':[{'id':'C1','name':'general'}]}")
                .then(list, 200, "{'ok':true,'channels':[{'id':'C2','name':'sales'}]}");

        Page<Option> first = acme.options(slack, Slack.CHANNELS, new OptionQuery("", null));

        assertThat(acme.options(slack, Slack.CHANNELS, new OptionQuery("", first.next())))
                .isEqualTo(new Page<>(List.of(new Option("C2", "#sales")), null));
        assertThat(vendor.received(list))
                .map(request -> request.query().get("team_id"))
                .containsExactly("T1", "T2");
    }
}
