package dev.patchbay.acceptance.oauth;

import static dev.patchbay.acceptance.support.Failures.assertCode;
import static dev.patchbay.error.ErrorCode.CONNECTOR_DECRYPT_FAILED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_DISABLED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_NOT_CONNECTED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_OAUTH_UNAVAILABLE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.ScopedConnectors;
import dev.patchbay.acceptance.support.Rig;
import dev.patchbay.action.Result;
import dev.patchbay.crypto.Keyring;
import dev.patchbay.crypto.Secret;
import dev.patchbay.http.WebRequest;
import dev.patchbay.http.WebResponse;
import dev.patchbay.spi.Observation;
import dev.patchbay.spi.Observer;
import dev.patchbay.spi.Operation;
import dev.patchbay.testkit.Gate;
import java.time.Duration;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;

/** Refreshes that meet an export, a reconnect, a key problem or a shutdown. */
class TokenHandoverTest extends OAuthFixture {
    @Test
    void accessToken_switchedOffAndThisNodesCacheIsStale_spendsNothing() {
        start(rig.oauth());
        ScopedConnectors stale = node(rig.builder().cacheStaleness(Duration.ofDays(1)));
        importGrant();
        stale.accessToken(crm);
        acme.toggle(crm, false);
        rig.clock.advance(PAST_EXPIRY);

        assertCode(CONNECTOR_DISABLED, () -> stale.accessToken(crm));

        assertThat(provider().refreshCount()).isZero();
    }

    @Test
    void test_switchedOff_refreshesUntilTheTokensAreExported() {
        start(rig.oauth());
        importExpiredGrant();
        acme.toggle(crm, false);
        acme.test(crm);
        rig.clock.advance(PAST_EXPIRY);

        acme.exportTokens(crm);

        assertCode(CONNECTOR_DISABLED, () -> rig.acme(crm).test(crm));
        assertThat(provider().refreshCount()).isEqualTo(1);
        acme.toggle(crm, true);
        assertWorks(acme);
    }

    @Test
    void exportTokens_switchedOffDuringARefresh_givesItsResult() throws Exception {
        start(rig.oauth());
        importExpiredGrant();
        Gate reply = provider().faults().holdNextReply();
        Future<Result<Secret>> caller = inBackground(() -> acme.accessToken(crm));
        reply.awaitArrival();
        acme.toggle(crm, false);
        // A node reads the lease only after it has failed to take it.
        ScopedConnectors other = node(rig.builder().observer(new Observer() {
            @Override
            public Observation start(Operation operation) {
                if (operation.name().equals("adapter.value.get")) {
                    reply.release();
                }
                return Observation.NONE;
            }
        }));

        assertThat(other.exportTokens(crm).accessToken())
                .isEqualTo(outcome(caller).value());
    }

    @Test
    void refresh_disconnectedAndConnectedAgainMeanwhile_doesNotRevokeTheLateTokens() throws Exception {
        start(rig.oauth().revocationUrl(provider().revocationUrl()));
        importExpiredGrant();
        Gate reply = provider().faults().holdNextReply();
        Future<Result<Secret>> caller = inBackground(() -> acme.accessToken(crm));
        reply.awaitArrival();
        acme.disconnect(crm);
        authorize();

        reply.release();

        assertCode(CONNECTOR_NOT_CONNECTED, outcome(caller)::value);
        assertThat(provider().requests(provider().revocationUrl()))
                .as("the disconnect's own")
                .hasSize(1);
    }

    @Test
    void refresh_rowReplacedUnderAKeyThatThisNodeLacks_endsAndFreesTheLease() throws Exception {
        start(rig.oauth());
        importExpiredGrant();
        Gate reply = provider().faults().holdNextReply();
        Future<Result<Secret>> caller = inBackground(() -> acme.accessToken(crm));
        reply.awaitArrival();
        Keyring next = Keyring.fromSecret("another-secret-of-at-least-32-characters");
        manager = rig.start(rig.builder(next.alsoReading(Keyring.fromSecret(Rig.SECRET)))
                .connector(crm)
                .tokenTimeout(Duration.ofHours(1)));
        acme = manager.scope("organization", "acme");
        authorize();

        reply.release();

        assertCode(CONNECTOR_DECRYPT_FAILED, outcome(caller)::value);
        rig.clock.advance(PAST_EXPIRY);
        assertThat(outcome(inBackground(() -> acme.accessToken(crm))).value()).matches(provider()::accepts);
    }

    @Test
    void close_lateReplyComesMeanwhile_storesIt() throws Exception {
        start(connector(rig.oauth()), rig.builder().tokenTimeout(Duration.ofSeconds(2)));
        importExpiredGrant();
        Gate reply = provider().faults().holdNextReply();
        assertCode(CONNECTOR_OAUTH_UNAVAILABLE, () -> acme.accessToken(crm));

        Future<Result<Boolean>> closing = closeInBackground();
        reply.release();
        outcome(closing);

        assertWorks(rig.acme(crm));
        assertThat(provider().refreshCount()).isEqualTo(1);
    }

    @Test
    void close_callbackUnderWay_storesItsGrant() throws Exception {
        start(rig.oauth());
        WebRequest callback = consent();
        Gate reply = provider().faults().holdNextReply();
        Future<Result<WebResponse>> finished = inBackground(() -> manager.handle(callback));
        reply.awaitArrival();

        Future<Result<Boolean>> closing = closeInBackground();
        reply.release();
        outcome(closing);

        assertReturned(outcome(finished).value());
        assertWorks(rig.acme(crm));
    }
}
