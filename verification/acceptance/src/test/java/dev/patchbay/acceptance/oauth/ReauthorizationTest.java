package dev.patchbay.acceptance.oauth;

import static dev.patchbay.acceptance.http.StubServer.form;
import static dev.patchbay.acceptance.http.StubServer.json;
import static dev.patchbay.acceptance.support.Failures.assertCode;
import static dev.patchbay.connection.ConnectionStatus.ACTIVE;
import static dev.patchbay.error.ErrorCode.CONNECTOR_NOT_CONNECTED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_OAUTH_DENIED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_OAUTH_SCOPE_MISSING;
import static dev.patchbay.error.ErrorCode.CONNECTOR_OAUTH_TOKEN_FAILED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import dev.patchbay.Action;
import dev.patchbay.Webhook;
import dev.patchbay.connection.Revocation;
import dev.patchbay.crypto.Secret;
import dev.patchbay.event.ConnectorEvent;
import dev.patchbay.http.WebRequest;
import dev.patchbay.http.WebResponse;
import dev.patchbay.testkit.IssuedTokens;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** Authorizing a connection again, scopes and revocation. */
class ReauthorizationTest extends OAuthFixture {
    private static final WebResponse ACCESS_ONLY = json(200, "{'access_token':'second-access'}");

    private final AtomicInteger writes = new AtomicInteger();
    private final Action<Crm, Void, Long> write = Action.builder("write", Crm.class, Void.class, Long.class)
            .requiredScopes("write")
            .handler((ctx, none) -> {
                writes.incrementAndGet();
                return ctx.state().increment("writes", 1);
            })
            .build();

    @Test
    void reauthorize_success_keepsIdConfigStateAndWebhookUrl() {
        start(connector(rig.oauth().scopes("write"))
                .action(write)
                .webhook(Webhook.builder(Crm.class, JsonNode.class)
                        .unsigned()
                        .handler((ctx, delivery) -> {})
                        .build()));
        authorize();
        acme.call(crm, write, null);
        String id = connection().id();
        Secret webhookUrl = acme.webhookUrl(crm);
        Secret token = acme.accessToken(crm);

        assertReturned(manager.handle(browser.follow(acme.reauthorize(crm, "/settings"))));

        assertThat(acme.accessToken(crm)).isNotEqualTo(token);
        assertThat(connection().id()).isEqualTo(id);
        assertThat(connection().config()).isEqualTo(EU);
        assertThat(acme.webhookUrl(crm)).isEqualTo(webhookUrl);
        assertThat(acme.call(crm, write, null)).isEqualTo(2);
    }

    @Test
    void reauthorize_noConnection_saysSo() {
        start(rig.oauth());

        assertCode(CONNECTOR_NOT_CONNECTED, () -> acme.reauthorize(crm, "/settings"));
    }

    @Test
    void authorize_abandonedDeniedOrFailedReconnect_leavesTheConnectionAlone() {
        start(rig.oauth());
        IssuedTokens issued = importGrant();
        Supplier<WebRequest> reconnect = () -> browser.follow(acme.authorize(crm, new Crm("us"), "/settings"));

        acme.authorize(crm, new Crm("us"), "/settings");
        provider().consent().deny(true);
        assertReturned(manager.handle(reconnect.get()), CONNECTOR_OAUTH_DENIED);
        provider().consent().deny(false);
        provider().faults().replyNext(json(400, "{'error':'invalid_grant'}"));
        assertReturned(manager.handle(reconnect.get()), CONNECTOR_OAUTH_TOKEN_FAILED);

        assertThat(acme.accessToken(crm)).isEqualTo(issued.accessToken());
        assertThat(connection().config()).isEqualTo(EU);
        assertThat(connection().status()).isEqualTo(ACTIVE);
    }

    @Test
    void authorize_fewerScopesGranted_areStoredAndTheActionSaysSoBeforeItRuns() {
        start(connector(rig.oauth().scopes("read", "write")).action(write));
        provider().consent().grantOnly("read");
        authorize();

        assertThat(assertCode(CONNECTOR_OAUTH_SCOPE_MISSING, () -> acme.call(crm, write, null)))
                .hasMessageContaining("[write]");

        assertThat(connection().scopes()).contains(Set.of("read"));
        assertThat(writes).hasValue(0);
        provider().consent().grantAll();
        authorize();
        assertThat(acme.call(crm, write, null)).isEqualTo(1);
    }

    @Test
    void call_providerNamesNoScopes_takesThoseAskedForAndTrustsAnImport() {
        start(connector(rig.oauth().scopes("read")).action(write));
        provider().tokens().omit("scope");
        authorize();
        importGrant(acme.account("imported"));

        assertCode(CONNECTOR_OAUTH_SCOPE_MISSING, () -> acme.call(crm, write, null));
        assertThat(acme.account("imported").call(crm, write, null)).isEqualTo(1);
    }

    @Test
    void authorize_neitherRequestNorReplyNamesScopes_keepsThoseHeld() {
        start(connector(stubOAuth()).action(write));
        stub.next(json(200, "{'access_token':'first-access','scope':'write'}"), ACCESS_ONLY);
        assertReturned(finishAtStub("code=first"));

        assertReturned(finishAtStub("code=second"));

        assertThat(acme.call(crm, write, null)).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({"eu, 1, ann, true", "us, 1, ann, false", "eu, 2, ann, false", "eu, 1, bob, false"})
    void authorize_secondConsentBringsNoRefreshToken_oldOneStaysOnlyForTheSameAccountAndPlace(
            String region, String realm, String user, boolean kept) {
        start(connector(stubOAuth()
                .refreshUrl(stub.url() + "/{region}/refresh")
                .keepFromCallback("realm")
                .userInfoUrl(stub.url() + "/me")));
        stub.next(TOKENS, json(200, "{'id':'ann'}"), ACCESS_ONLY, json(200, "{'id':'" + user + "'}"));
        assertReturned(finishAtStub("code=c&realm=1"));

        assertReturned(
                manager.handle(callback(acme.authorize(crm, new Crm(region), "/settings"), "code=c&realm=" + realm)));

        assertThat(acme.exportTokens(crm).accessToken().reveal()).isEqualTo("second-access");
        assertThat(acme.exportTokens(crm).refreshToken().isPresent()).isEqualTo(kept);
    }

    @Test
    void disconnect_withRevocationUrl_revokesTheRefreshTokenAndReportsIt() {
        start(rig.oauth().revocationUrl(provider().revocationUrl()));
        IssuedTokens issued = importGrant();

        assertThat(acme.disconnect(crm)).isEqualTo(Revocation.REVOKED);

        assertThat(provider().liveGrants()).isZero();
        assertThat(form(provider().requests(provider().revocationUrl()).get(0)))
                .containsOnly(
                        entry("token", issued.refreshToken().reveal()), entry("token_type_hint", "refresh_token"));
        assertThat(rig.events(ConnectorEvent.Disconnected.class))
                .extracting(ConnectorEvent.Disconnected::revocation)
                .containsExactly(Revocation.REVOKED);
    }

    @Test
    void disconnect_providerRefusesOrIsSilent_deletesAndReportsTheFailure() {
        start(stubOAuth().revocationUrl(stub.url() + "/revoke"));
        stub.next(WebResponse.of(503), json(200, "{'ok':false,'error':'invalid_auth'}"))
                .dropNext();

        for (int answer = 0; answer < 3; answer++) {
            importGrant();
            assertThat(acme.disconnect(crm)).isEqualTo(Revocation.FAILED);
            assertThat(acme.get(crm)).isEmpty();
        }
    }

    @Test
    void disconnect_noWayToRevoke_reportsThat() {
        start(rig.oauth());
        importGrant();

        assertThat(acme.disconnect(crm)).isEqualTo(Revocation.NOT_APPLICABLE);
    }

    @Test
    void disconnect_revokeHookOnAnExpiredToken_callsTheApiWithAFreshOne() {
        start(connector(rig.oauth())
                .api(provider().apiUrl())
                .revoke(ctx -> ctx.http().delete("/grant").send()));
        importExpiredGrant();

        assertThat(acme.disconnect(crm)).isEqualTo(Revocation.REVOKED);

        assertThat(provider().requests(provider().apiUrl())).isNotEmpty();
        assertThat(acme.get(crm)).isEmpty();
    }
}
