package dev.patchbay.acceptance.oauth;

import static dev.patchbay.acceptance.http.StubServer.form;
import static dev.patchbay.acceptance.http.StubServer.json;
import static dev.patchbay.acceptance.support.Failures.assertCode;
import static dev.patchbay.error.ErrorCode.CONNECTOR_BUILD_INVALID;
import static dev.patchbay.error.ErrorCode.CONNECTOR_OAUTH_SCOPE_MISSING;
import static dev.patchbay.error.ErrorCode.CONNECTOR_OAUTH_TOKEN_FAILED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ch.qos.logback.classic.Level;
import dev.patchbay.Action;
import dev.patchbay.acceptance.support.CapturedLog;
import dev.patchbay.connection.ConnectionStatus;
import dev.patchbay.connection.Revocation;
import dev.patchbay.crypto.Secret;
import dev.patchbay.event.ConnectorEvent;
import dev.patchbay.oauth.OAuthTokens;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What providers mean by their scopes and their errors. */
class ProviderWordingTest extends OAuthFixture {
    @ParameterizedTest
    @CsvSource({
        "write_orders, read_orders, true",
        "write_orders, read_products, false",
        "read_orders, write_orders, false",
        "admin, read_users, true",
        "write_, read_, false"
    })
    void call_grantOfAWiderScope_satisfiesTheNarrowerOnly(String granted, String required, boolean allowed) {
        Action<Crm, Void, String> action = Action.builder("read", Crm.class, Void.class, String.class)
                .requiredScopes(required)
                .handler((ctx, none) -> "done")
                .build();
        start(connector(stubOAuth().scopeImplies("write_*", "read_*").scopeImplies("admin", "write_users"))
                .action(action));
        acme.importTokens(
                crm, EU, OAuthTokens.of(Secret.of("access"), null, null).withScopes(List.of(granted)));

        if (allowed) {
            assertThat(acme.call(crm, action, null)).isEqualTo("done");
        } else {
            assertThat(assertCode(CONNECTOR_OAUTH_SCOPE_MISSING, () -> acme.call(crm, action, null)))
                    .hasMessageContaining(required);
        }
    }

    @Test
    void scopeImplies_wildcardInTheNarrowerScopeAlone_isRefused() {
        assertCode(CONNECTOR_BUILD_INVALID, () -> stubOAuth().scopeImplies("admin", "read_*"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "403 | {'error':'unauthorized_client','error_description':'Token was globally revoked'} | NEEDS_REAUTHORIZATION",
                "403 | {'error':'unauthorized_client','error_description':'refresh_token is invalid'} | NEEDS_REAUTHORIZATION",
                "400 | {'status':'BAD_HUB','message':'missing or unknown hub id','error':'access_denied'} | NEEDS_REAUTHORIZATION",
                "400 | {'status':'BAD_REFRESH_TOKEN'} | NEEDS_REAUTHORIZATION",
                "400 | {'error':'admin_policy_enforced'} | NEEDS_REAUTHORIZATION",
                "403 | {'error':'access_denied','error_description':'Account Restricted'} | NEEDS_REAUTHORIZATION",
                "401 | {'error':'access_denied','error_description':'Unauthorized'} | MISCONFIGURED",
                "400 | {'status':{'code':1},'error':'unauthorized_client','error_description':['no']} | MISCONFIGURED",
                "503 | {'error':'unauthorized_client','error_description':'Token was globally revoked'} | ACTIVE"
            })
    void refresh_vendorsOwnWording_asksToReconnectOnlyForADeadGrant(
            int status, String body, ConnectionStatus expected) {
        start(connector(stubOAuth()));
        importExpiredGrant();
        stub.next(json(status, body));

        assertThatThrownBy(() -> acme.accessToken(crm)).hasMessageContaining("answered " + status);

        assertThat(connection().status()).isEqualTo(expected);
    }

    @Test
    void callback_errorWithADescription_isReportedAndLoggedOnOneLineWithoutSecrets() {
        start(connector(stubOAuth()));
        String said = "'invalid_scope': AADSTS650053: no such scope for " + Secret.MASK + ". Start";

        try (CapturedLog log = new CapturedLog()) {
            assertReturned(
                    finishAtStub(
                            "error=invalid_scope&error_description=AADSTS650053%3A+no+such%0Ascope+for+stub-secret."),
                    CONNECTOR_OAUTH_TOKEN_FAILED);

            assertThat(log.lines(Level.WARN)).singleElement().asString().contains(said);
        }
        assertThat(rig.events(ConnectorEvent.OAuthFailed.class).get(0).error()).hasMessageContaining(said);
    }

    @Test
    void disconnect_onRevokeAndAnExpiredToken_refreshesAndRunsTheHookOnce() {
        start(connector(stubOAuth()
                        .onRevoke((ctx, grant) -> ctx.http()
                                .post("/uninstall")
                                .form("client", grant.clientId())
                                .form("refresh", grant.tokens().refreshToken().orElseThrow())
                                .send()))
                .api(stub.url()));
        importExpiredGrant();
        stub.next(TOKENS);

        assertThat(acme.disconnect(crm)).isEqualTo(Revocation.REVOKED);

        assertThat(stub.targets()).containsExactly("/token", "/uninstall");
        assertThat(stub.last().header("Authorization")).contains("Bearer stub-access");
        assertThat(form(stub.last())).isEqualTo(Map.of("client", "stub-id", "refresh", "stub-refresh"));
    }
}
