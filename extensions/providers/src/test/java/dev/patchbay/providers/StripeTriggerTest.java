package dev.patchbay.providers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.Connector;
import dev.patchbay.crypto.Secret;
import dev.patchbay.testkit.WebhookSigner;
import dev.patchbay.triggers.Subscription;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StripeTriggerTest extends TriggerRig {
    private static final String ENDPOINTS = "api.stripe.com/v1/webhook_endpoints";
    private static final String EVENTS = "GET api.stripe.com/v1/events";

    private final Connector<Stripe.Config> stripe =
            Stripe.builder().standIn(vendor.url()).build();

    private void connect(Secret webhookSecret) {
        run(stripe);
        vendor.on(StripeTest.CUSTOMERS, "{}");
        acme.connect(stripe, new Stripe.Config(Secret.of("sk_test_acme"), webhookSecret));
    }

    private int event(String secret, String type) {
        return deliver(
                WebhookSigner.stripe(Secret.of(secret)),
                acme.webhookUrl(stripe).reveal(),
                "{'id':'evt_" + type + "','type':'payment_intent." + type + "','data':{'object':" + StripeTest.PAYMENT
                        + "}}");
    }

    @Test
    void subscribe_twoTriggers_keepsAnEndpointAndItsSecretForEach() {
        connect(null);
        vendor.on("POST " + ENDPOINTS, "{'id':'we_1','secret':'whsec_1'}")
                .then("POST " + ENDPOINTS, 200, "{'id':'we_2','secret':'whsec_2'}")
                .on("DELETE " + ENDPOINTS + "/we_1", "{'deleted':true}");
        Subscription paid = subscriptions.subscribe(stripe, Stripe.PAYMENT_SUCCEEDED);
        assertThat(vendor.last().form())
                .containsEntry("url", acme.webhookUrl(stripe).reveal())
                .containsEntry("enabled_events[]", "payment_intent.succeeded");
        subscriptions.subscribe(stripe, Stripe.PAYMENT_FAILED);

        event("whsec_1", "succeeded");
        event("whsec_1", "succeeded");
        assertThat(delivered()).containsExactly(StripeTest.PAID);
        subscriptions.remove(paid.id());

        assertThat(vendor.last().route()).isEqualTo("DELETE " + ENDPOINTS + "/we_1");
        assertThat(event("whsec_1", "payment_failed")).isEqualTo(401);
        assertThat(event("whsec_2", "payment_failed")).isEqualTo(200);
        assertThat(delivered()).hasSize(1);
    }

    @Test
    void subscribe_endpointMadeByHand_leavesTheAccountAlone() {
        connect(Secret.of("whsec_hand"));
        subscriptions.subscribe(stripe, Stripe.PAYMENT_SUCCEEDED);

        event("whsec_hand", "succeeded");
        event("whsec_hand", "created");

        assertThat(delivered()).containsExactly(StripeTest.PAID);
        acme.disconnect(stripe);
        assertThat(vendor.received()).hasSize(1);
    }

    @Test
    void subscribe_firstReplyFails_repeatsWithTheSameKey() {
        connect(null);
        vendor.on("POST " + ENDPOINTS, 502, "").then("POST " + ENDPOINTS, 200, "{'id':'we_1','secret':'whsec_1'}");

        subscriptions.subscribe(stripe, Stripe.PAYMENT_SUCCEEDED);

        List<String> keys = vendor.received("POST " + ENDPOINTS).stream()
                .map(request -> request.header("Idempotency-Key"))
                .toList();
        assertThat(keys).hasSize(2).doesNotContainNull().containsOnly(keys.get(0));
    }

    @ParameterizedTest
    @CsvSource({"200,disabled", "404,''"})
    void check_endpointDisabledOrInAnotherAccount_replacesItAndFetchesWhatWasMissed(int status, String state) {
        connect(null);
        String listed =
                "{'id':'evt_%s','type':'payment_intent.succeeded','data':{'object':" + StripeTest.PAYMENT + "}}";
        vendor.on("POST " + ENDPOINTS, "{'id':'we_1','secret':'whsec_1'}")
                .then("POST " + ENDPOINTS, 200, "{'id':'we_2','secret':'whsec_2'}")
                .on("GET " + ENDPOINTS + "/we_1", status, "{'status':'" + state + "','enabled_events':['*']}")
                .on("GET " + ENDPOINTS + "/we_2", "{'status':'enabled','enabled_events':['payment_intent.succeeded']}")
                .on("DELETE " + ENDPOINTS + "/we_1", status, "{}")
                .on(EVENTS, "{'has_more':true,'data':[" + listed.formatted("missed") + "]}")
                .then(EVENTS, 200, "{'data':[" + listed.formatted("succeeded") + "]}");
        subscriptions.subscribe(stripe, Stripe.PAYMENT_SUCCEEDED);
        event("whsec_1", "succeeded");
        assertThat(delivered()).hasSize(1);

        assertThat(deliveredAfterCheck()).containsExactly(StripeTest.PAID);
        assertThat(deliveredAfterCheck()).isEmpty();

        assertThat(vendor.received(EVENTS).get(1).query()).containsEntry("starting_after", "evt_missed");
        assertThat(vendor.received("POST " + ENDPOINTS)).hasSize(2);
        assertThat(List.of(event("whsec_1", "succeeded"), event("whsec_2", "succeeded")))
                .containsExactly(401, 200);
    }
}
