package dev.patchbay.acceptance.oauth;

import static dev.patchbay.error.ErrorCode.CONNECTOR_CONFIG_INVALID;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.Action;
import dev.patchbay.Connector;
import dev.patchbay.action.Result;
import dev.patchbay.crypto.Secret;
import dev.patchbay.http.WebRequest;
import dev.patchbay.http.WebResponse;
import dev.patchbay.schema.Json;
import dev.patchbay.testkit.Gate;
import java.util.concurrent.Future;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An update that is made while the user is at the provider is newer than the config that they left with. */
class UpdateDuringConsentTest extends OAuthFixture {
    record Site(String host, String queue, Secret signingKey) {}

    private final Action<Site, Void, String> show = Action.builder("show", Site.class, Void.class, String.class)
            .handler((ctx, none) ->
                    ctx.config().queue() + " " + ctx.config().signingKey().reveal())
            .build();
    private Connector<Site> site;

    @BeforeEach
    void connect() {
        site = Connector.builder("crm", Site.class)
                .auth(rig.oauth().build())
                .api("https://{host}/api")
                .action(show)
                .build();
        manager = rig.manager(site);
        acme = manager.scope("organization", "acme");
        assertReturned(manager.handle(consentWith(new Site("a.example", "sales", Secret.of("old-key")))));
    }

    @ParameterizedTest
    @ValueSource(strings = {"old-key", "********"})
    void callback_secretReplacedMeanwhile_keepsItAndTheFieldsOfTheAuthorization(String key) {
        WebRequest callback = consentWith(new Site("a.example", "support", Secret.of(key)));

        acme.update("crm", Json.object().put("signingKey", "new-key"));
        assertReturned(manager.handle(callback));

        assertThat(acme.call(site, show, null)).isEqualTo("support new-key");
    }

    @Test
    void callback_secretReplacedDuringTheExchange_keepsIt() throws Exception {
        WebRequest callback = consentWith(new Site("a.example", "support", Secret.of("old-key")));
        Gate reply = provider().faults().holdNextReply();
        Future<Result<WebResponse>> finished = inBackground(() -> manager.handle(callback));
        reply.awaitArrival();

        acme.update("crm", Json.object().put("signingKey", "new-key"));
        reply.release();

        assertReturned(outcome(finished).value());
        assertThat(acme.call(site, show, null)).isEqualTo("support new-key");
    }

    @Test
    void callback_movesToAnotherHostAfterAnUpdate_isRefusedAndSendsTheNewSecretNowhere() {
        WebRequest callback = consentWith(new Site("b.example", "sales", Secret.of("their-key")));

        acme.update("crm", Json.object().put("signingKey", "new-key"));

        assertReturned(manager.handle(callback), CONNECTOR_CONFIG_INVALID);
        assertThat(acme.get(site).orElseThrow().config().host()).isEqualTo("a.example");
    }

    private WebRequest consentWith(Site config) {
        return browser.follow(acme.authorize(site, config, "/settings"));
    }
}
