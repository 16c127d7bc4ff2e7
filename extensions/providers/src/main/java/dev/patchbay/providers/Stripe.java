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
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * A tenant's own Stripe account, by API key, on API version 2026-07-29.dahlia. Amounts are in the currency's smallest
 * unit. A write is retried only if the call has an idempotency key, which is passed on to Stripe.
 */
public final class Stripe {
    /** The source of options that lists and searches customers. */
    public static final String CUSTOMERS = "customers";

    /** Without a webhook secret, subscribing to a trigger creates a webhook endpoint in the account. */
    public record Config(
            @NotBlank
            @Pattern(regexp = "^[sr]k_[!-~]+$", message = "must be a secret or restricted key: sk_... or rk_...")
            @Field(label = "API key", help = "A restricted or secret key, from Developers in the Dashboard.")
            Secret apiKey,

            @Pattern(regexp = "^whsec_[!-~]+$", message = "must start with whsec_")
            @Field(help = "Only if you create the webhook endpoint in the Dashboard yourself.")
            @Nullable
            Secret webhookSecret) {}

    /** Such as {@code cus_123}. */
    public record CustomerId(
            @NotBlank @Field(label = "Customer", optionsFrom = CUSTOMERS)
            String id) {}

    /** Stripe compares the address exactly, case included. */
    public record CustomerQuery(@NotBlank @Size(max = 512) String email) {}

    /** Stripe allows several customers with one address. */
    public record NewCustomer(
            @Size(max = 512) @Nullable String email,
            @Size(max = 256) @Nullable String name,

            @Size(max = 50) @Nullable
            Map<
                            @Pattern(
                                    regexp = "^[^\\[\\]]{1,40}$",
                                    message = "must have 1 to 40 characters and no square brackets")
                            String,
                            @Size(max = 500) String>
                    metadata) {}

    /** Of a deleted customer, only the id is left. */
    public record Customer(
            String id, @Nullable String email, @Nullable String name, Map<String, String> metadata, boolean deleted) {}

    /** The newest first, and at most 100. */
    public record Customers(List<Customer> customers) {}

    /** Of a PaymentIntent, such as {@code pi_123}. */
    public record PaymentId(@NotBlank String id) {}

    /** A PaymentIntent, without its client secret. {@code customer} is an id; guests have none. */
    public record Payment(
            String id,
            long amount,
            long amountReceived,
            String currency,
            String status,
            @Nullable String customer,
            @Nullable String description,
            Map<String, String> metadata,
            boolean livemode) {}

    /** Without an amount, all that is left of the payment is refunded. */
    public record NewRefund(
            @NotBlank String payment,
            @Positive @Nullable Long amount,

            @Pattern(regexp = "^(duplicate|fraudulent|requested_by_customer)$") @Nullable
            String reason) {}

    /** The status may still be {@code pending}. */
    public record Refund(
            String id,
            long amount,
            String currency,
            @Nullable String status) {}

    public static final Action<Config, CustomerId, Customer> GET_CUSTOMER = Action.builder(
                    "getCustomer", Config.class, CustomerId.class, Customer.class)
            .description("Get a customer by id")
            .hints(Hint.READ_ONLY, Hint.IDEMPOTENT)
            .handler(StripeApi::getCustomer)
            .build();

    public static final Action<Config, CustomerQuery, Customers> FIND_CUSTOMERS = Action.builder(
                    "findCustomers", Config.class, CustomerQuery.class, Customers.class)
            .description("Find the customers with an email address")
            .hints(Hint.READ_ONLY, Hint.IDEMPOTENT)
            .handler(StripeApi::findCustomers)
            .build();

    public static final Action<Config, NewCustomer, Customer> CREATE_CUSTOMER = Action.builder(
                    "createCustomer", Config.class, NewCustomer.class, Customer.class)
            .description("Create a customer")
            .instructions("Stripe does not prevent duplicates, so try findCustomers first.")
            .handler(StripeApi::createCustomer)
            .build();

    public static final Action<Config, PaymentId, Payment> GET_PAYMENT = Action.builder(
                    "getPayment", Config.class, PaymentId.class, Payment.class)
            .description("Get a payment by the id of its PaymentIntent")
            .hints(Hint.READ_ONLY, Hint.IDEMPOTENT)
            .handler(StripeApi::getPayment)
            .build();

    public static final Action<Config, NewRefund, Refund> REFUND_PAYMENT = Action.builder(
                    "refundPayment", Config.class, NewRefund.class, Refund.class)
            .description("Refund a payment, whole or in part")
            .instructions("The amount is in the currency's smallest unit, such as cents. A refund cannot be undone.")
            .hints(Hint.DESTRUCTIVE)
            .handler(StripeApi::refund)
            .build();

    /** From the event {@code payment_intent.succeeded}. */
    public static final Trigger<Config, Void, Payment> PAYMENT_SUCCEEDED =
            StripeEndpoints.trigger("paymentSucceeded", "A payment succeeds", "payment_intent.succeeded");

    /** From the event {@code payment_intent.payment_failed}, once for each failed attempt. */
    public static final Trigger<Config, Void, Payment> PAYMENT_FAILED =
            StripeEndpoints.trigger("paymentFailed", "A payment fails", "payment_intent.payment_failed");

    private Stripe() {}

    public static Builder builder() {
        return new Builder();
    }

    /** Everything is optional. */
    public static final class Builder extends VendorBuilder<Config, Builder> {
        private Builder() {
            super(
                    "stripe",
                    Config.class,
                    Preset.of("stripe").api(api -> api.header("Stripe-Version", StripeApi.VERSION)));
        }

        @Override
        void define(Connector.Builder<Config> connector, Webhook.Builder<Config, JsonNode> webhook) {
            connector
                    .name("Stripe")
                    .description("Look up customers, refund payments, and hear of new ones")
                    .metadata("category", "Payments")
                    .auth(Auth.bearer(Config::apiKey).named("apiKey"))
                    .validate(StripeApi::validate)
                    .options(CUSTOMERS, StripeApi::customers)
                    .action(GET_CUSTOMER)
                    .action(FIND_CUSTOMERS)
                    .action(CREATE_CUSTOMER)
                    .action(GET_PAYMENT)
                    .action(REFUND_PAYMENT)
                    .webhook(webhook.verifyWith(Signatures.stripe(), StripeEndpoints::secrets)
                            .build())
                    .trigger(PAYMENT_SUCCEEDED)
                    .trigger(PAYMENT_FAILED);
        }
    }
}
