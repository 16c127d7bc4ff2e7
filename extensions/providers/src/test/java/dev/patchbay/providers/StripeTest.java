package dev.patchbay.providers;

import static dev.patchbay.error.ErrorCode.CONNECTOR_ACTION_INPUT_INVALID;
import static dev.patchbay.error.ErrorCode.CONNECTOR_CONFIG_INVALID;
import static dev.patchbay.error.ErrorCode.CONNECTOR_HTTP_FAILED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.Connector;
import dev.patchbay.action.CallOptions;
import dev.patchbay.action.Option;
import dev.patchbay.action.OptionQuery;
import dev.patchbay.connection.Page;
import dev.patchbay.crypto.Secret;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class StripeTest extends Rig {
    static final String CUSTOMERS = "GET api.stripe.com/v1/customers";
    static final String PAYMENT =
            "{'id':'pi_1','amount':4200,'amount_received':4200,'currency':'eur','status':'succeeded',"
                    + "'customer':'cus_1','description':null,'metadata':{'order':'7'},'livemode':true,'client_secret':'pi_1_secret'}";
    static final Stripe.Payment PAID =
            new Stripe.Payment("pi_1", 4200, 4200, "eur", "succeeded", "cus_1", null, Map.of("order", "7"), true);

    private static final String REFUNDS = "POST api.stripe.com/v1/refunds";
    private static final String ADA = "{'id':'cus_1','email':'ada@example.com','name':'Ada','metadata':{}}";

    private final Connector<Stripe.Config> stripe =
            Stripe.builder().standIn(vendor.url()).build();

    @BeforeEach
    void connect() {
        start(stripe);
        vendor.on(CUSTOMERS, "{'data':[" + ADA + "],'has_more':true}");
        acme.connect(stripe, new Stripe.Config(Secret.of("sk_test_acme"), null));
    }

    @Test
    void connect_keys_acceptsOnlyThoseThatStripeKnows() {
        vendor.on(CUSTOMERS, 401, "{'error':{'message':'Invalid API Key provided: sk_test_bad'}}")
                .then(CUSTOMERS, 403, "{}");

        assertThat(fails(
                        CONNECTOR_CONFIG_INVALID,
                        () -> globex.connect(stripe, new Stripe.Config(Secret.of("pk_test_1"), null))))
                .hasMessageContaining("sk_... or rk_...");
        assertThat(fails(
                        CONNECTOR_CONFIG_INVALID,
                        () -> globex.connect(stripe, new Stripe.Config(Secret.of("sk_test_bad"), null))))
                .hasMessageNotContaining("sk_test_bad");
        assertThat(globex.connect(stripe, new Stripe.Config(Secret.of("rk_test_narrow"), null))
                        .enabled())
                .isTrue();
    }

    @Test
    void reads_called_giveTypedResults() {
        vendor.on(CUSTOMERS + "/cus%2F..%3F", "{'id':'cus_2','deleted':true}")
                .on("GET api.stripe.com/v1/payment_intents/pi_1", PAYMENT);

        assertThat(acme.call(stripe, Stripe.GET_CUSTOMER, new Stripe.CustomerId("cus/..?")))
                .isEqualTo(new Stripe.Customer("cus_2", null, null, Map.of(), true));
        assertThat(vendor.last().header("Authorization")).isEqualTo("Bearer sk_test_acme");
        assertThat(vendor.last().header("Stripe-Version")).isEqualTo("2026-07-29.dahlia");
        assertThat(acme.call(stripe, Stripe.GET_PAYMENT, new Stripe.PaymentId("pi_1")))
                .isEqualTo(PAID);
        assertThat(acme.call(stripe, Stripe.FIND_CUSTOMERS, new Stripe.CustomerQuery("a+b@example.com"))
                        .customers())
                .containsExactly(new Stripe.Customer("cus_1", "ada@example.com", "Ada", Map.of(), false));
        assertThat(vendor.last().target()).endsWith("?email=a%2Bb%40example.com&limit=100");
    }

    @Test
    void getPayment_replyLacksAmount_failsAndInventsNone() {
        vendor.on("GET api.stripe.com/v1/payment_intents/pi_1", "{'id':'pi_1'}");

        assertThat(fails(
                        CONNECTOR_HTTP_FAILED,
                        () -> acme.call(stripe, Stripe.GET_PAYMENT, new Stripe.PaymentId("pi_1"))))
                .hasMessageContaining("/amount");
    }

    @Test
    void createCustomer_metadata_cannotLeaveItsBrackets() {
        vendor.on("POST api.stripe.com/v1/customers", ADA);

        acme.call(
                stripe, Stripe.CREATE_CUSTOMER, new Stripe.NewCustomer(null, "Ada&balance=-1", Map.of("plan", "pro")));

        assertThat(vendor.last().form()).isEqualTo(Map.of("name", "Ada&balance=-1", "metadata[plan]", "pro"));
        fails(
                CONNECTOR_ACTION_INPUT_INVALID,
                () -> acme.call(
                        stripe, Stripe.CREATE_CUSTOMER, new Stripe.NewCustomer(null, "Ada", Map.of("a][b", "c"))));
    }

    @Test
    void refund_outage_isRepeatedOnlyWithTheCallersKey() {
        Stripe.NewRefund wanted = new Stripe.NewRefund("pi_1", 500L, "duplicate");
        vendor.on(REFUNDS, 503, "")
                .then(REFUNDS, 503, "")
                .then(REFUNDS, 200, "{'id':'re_1','amount':500,'currency':'eur','status':'pending'}");

        assertThat(fails(CONNECTOR_HTTP_FAILED, () -> acme.call(stripe, Stripe.REFUND_PAYMENT, wanted))
                        .retryable())
                .isFalse();
        Stripe.Refund refund = acme.call(
                stripe, Stripe.REFUND_PAYMENT, wanted, CallOptions.none().idempotencyKey("order-7"));

        assertThat(refund).isEqualTo(new Stripe.Refund("re_1", 500, "eur", "pending"));
        assertThat(vendor.received(REFUNDS))
                .extracting(each -> each.header("Idempotency-Key"))
                .containsExactly(null, "order-7", "order-7");
        assertThat(vendor.last().body()).isEqualTo("payment_intent=pi_1&amount=500&reason=duplicate");
    }

    @Test
    void customers_listedOrSearched_pagesAndQuotesTheText() {
        vendor.on(CUSTOMERS + "/search", "{'data':[{'id':'cus_3'}],'has_more':true,'next_page':'p2'}");

        assertThat(acme.options(stripe, Stripe.CUSTOMERS, new OptionQuery("", "cus_0")))
                .isEqualTo(new Page<>(List.of(new Option("cus_1", "Ada, ada@example.com")), "cus_1"));
        assertThat(vendor.last().query()).containsEntry("starting_after", "cus_0");
        assertThat(acme.options(stripe, Stripe.CUSTOMERS, new OptionQuery("a\" OR \\", null)))
                .isEqualTo(new Page<>(List.of(new Option("cus_3", "cus_3")), "p2"));
        assertThat(vendor.last().query()).containsEntry("query", "name~\"a\\\" OR \\\\\" OR email~\"a\\\" OR \\\\\"");
    }

    @Test
    void refundPayment_firstRequestStillRunning_asksAgainForItsResult() {
        vendor.on(REFUNDS, 409, "{'error':{'code':'idempotency_key_in_use'}}")
                .then(REFUNDS, 400, "{}", "Stripe-Should-Retry: true")
                .then(REFUNDS, 200, "{'id':'re_1','amount':1,'currency':'eur'}");

        assertThat(refundWithKey().id()).isEqualTo("re_1");
        assertThat(vendor.received(REFUNDS))
                .map(request -> request.header("Idempotency-Key"))
                .containsExactly("k1", "k1", "k1");
    }

    @Test
    void refundPayment_stripeAdvisesAgainstARetry_failsAtOnce() {
        vendor.on(REFUNDS, 500, "{}", "Stripe-Should-Retry: false");

        assertThat(fails(CONNECTOR_HTTP_FAILED, this::refundWithKey).retryable())
                .isFalse();
        assertThat(vendor.received(REFUNDS)).hasSize(1);
    }

    private Stripe.Refund refundWithKey() {
        return acme.call(
                stripe,
                Stripe.REFUND_PAYMENT,
                new Stripe.NewRefund("pi_1", null, null),
                CallOptions.none().idempotencyKey("k1"));
    }
}
