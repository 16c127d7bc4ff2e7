package dev.patchbay.webhook.signature;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.patchbay.crypto.Secret;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.http.WebRequest;
import dev.patchbay.http.WebResponse;
import dev.patchbay.internal.Require;
import dev.patchbay.schema.Json;
import dev.patchbay.webhook.SignatureScheme;
import dev.patchbay.webhook.Verdict;
import dev.patchbay.webhook.signature.DescribedScheme.Description;
import dev.patchbay.webhook.signature.HmacBuilder.Encoding;
import dev.patchbay.webhook.signature.HmacBuilder.Hash;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;

/**
 * Vendors' webhook schemes, with their handshakes. Each is immutable and thread-safe: make it once and keep it.
 *
 * <p>Secrets and public keys are given as the vendor shows them. MACs and tokens are compared in constant time. A time
 * window holds in both directions and includes its limit. Without one, a captured request stays valid for as long as
 * its secret does.
 */
public final class Signatures {
    private Signatures() {}

    /** For any other vendor that sends an HMAC in this header. */
    public static HmacBuilder hmac(String header) {
        return new HmacBuilder(header);
    }

    /** Takes the endpoint's secret, {@code whsec_} included. Connect sends test events too: check {@code livemode}. */
    public static SignatureScheme stripe() {
        List<String> header = List.of("Stripe-Signature");
        return DescribedScheme.of(new SignatureProof(
                        new SignatureHeader(new HeaderEntries(header, ",", "v1="), Encoding.HEX),
                        Hmac.sha256(),
                        new SignedTemplate("{timestamp}.{body}"),
                        Timestamp.in(new HeaderEntries(header, ",", "t="), TimeWindow.FIVE_MINUTES)))
                .eventIdAt("/id")
                .accountIdAt("/account")
                .build();
    }

    /** Takes the webhook's secret. The SHA-1 header is never used. No time window. */
    public static SignatureScheme github() {
        return bodyHmac(SignatureHeader.hex("X-Hub-Signature-256", "sha256="))
                .eventIdHeader("X-GitHub-Delivery")
                .accountId(item -> Payloads.id(Payloads.unwrapped(item), "/installation/id"))
                .build();
    }

    /** Takes the app's signing secret. Covers events, slash commands and interactions. */
    public static SignatureScheme slack() {
        return v0("X-Slack-Signature", "X-Slack-Request-Timestamp", Hmac.sha256())
                .beforeProof(Handshakes::slackSslCheck)
                .afterProof((request, matched, now) -> Handshakes.slack(request))
                .eventIdAt("/event_id")
                .accountId(item -> Payloads.id(
                        Payloads.unwrapped(item), "/team_id", "/team/id", "/enterprise_id", "/enterprise/id"))
                .build();
    }

    /** Takes the app's secret. The shop's name is not signed, so use a URL per connection. No time window. */
    public static SignatureScheme shopify() {
        return bodyHmac(SignatureHeader.base64("X-Shopify-Hmac-Sha256", "Shopify-Hmac-Sha256"))
                .eventId((request, item) -> VendorEvents.shopifyId(request))
                .build();
    }

    /** Takes the auth token of the account or subaccount. Signs the public URL. No time window. */
    public static SignatureScheme twilio() {
        return DescribedScheme.of(new SignatureProof(
                        SignatureHeader.base64("X-Twilio-Signature"),
                        new Hmac(Hash.SHA1, KeyFormat.TEXT),
                        new TwilioContent(),
                        Timestamp.none()))
                .eventIdHeader("I-Twilio-Idempotency-Token")
                .accountIdAt("/AccountSid")
                // Twilio reads a 200 as instructions, and logs an error when there are none.
                .acknowledgeWith(204)
                .build();
    }

    /** Also Svix. Takes a {@code whsec_} secret for {@code v1}, or a {@code whpk_} public key for {@code v1a}. */
    public static SignatureScheme standardWebhooks() {
        return DescribedScheme.of(standardV1().or(standard("v1a,", PublicKeySignature.ed25519(KeyFormat.WHPK))))
                .secretMustBe("whsec_ and base64, or whpk_ and the base64 of an Ed25519 public key")
                .eventIdHeader("webhook-id", "svix-id")
                .build();
    }

    /** Version 3. Takes the app's client secret. Signs the public URL. */
    public static SignatureScheme hubspot() {
        return DescribedScheme.of(new SignatureProof(
                        SignatureHeader.base64("X-HubSpot-Signature-v3"),
                        Hmac.sha256(),
                        new HubSpotContent(),
                        Timestamp.inHeader(
                                "X-HubSpot-Request-Timestamp", new TimeWindow(Duration.ofMinutes(5), MILLISECONDS))))
                .items(Payloads::elements)
                .eventId((request, item) -> VendorEvents.hubSpotId(item))
                .accountIdAt("/portalId")
                .build();
    }

    /** Takes the webhook's signing secret. The time in the body must be within a minute of ours. */
    public static SignatureScheme linear() {
        return linear(Duration.ofMinutes(1));
    }

    /**
     * As {@link #linear()}, with another limit on how far the time in the body may be from ours.
     *
     * @throws dev.patchbay.error.ConnectorException {@code CONNECTOR_BUILD_INVALID} unless the tolerance is positive
     */
    public static SignatureScheme linear(Duration tolerance) {
        TimeWindow window = new TimeWindow(Require.positive(tolerance, "tolerance"), MILLISECONDS);
        return bodyHmac(SignatureHeader.hex("Linear-Signature", ""))
                .afterProof((request, matched, now) -> linearTime(request, window, now))
                .eventIdHeader("Linear-Delivery")
                .accountIdAt("/organizationId")
                .build();
    }

    /** Takes the app's secret token. */
    public static SignatureScheme zoom() {
        Hmac hmac = Hmac.sha256();
        return v0("x-zm-signature", "x-zm-request-timestamp", hmac)
                .afterProof((request, matched, now) -> Handshakes.zoom(request, hmac, matched))
                .eventIdHeader("x-zm-request-id")
                .accountIdAt("/payload/account_id")
                .build();
    }

    /** For an app's interactions endpoint. Takes its public key. No time window. */
    public static SignatureScheme discordInteractions() {
        return discord()
                .afterProof(Handshakes.discordPing(
                        1, WebResponse.json(200, Json.object().put("type", 1))))
                .eventIdAt("/id")
                .accountId(VendorEvents::discordOwner)
                .build();
    }

    /** For an app's event webhooks, where type 1 is an event and not a ping. Takes its public key. No time window. */
    public static SignatureScheme discordEvents() {
        return discord()
                .afterProof(Handshakes.discordPing(0, WebResponse.of(204)))
                .accountIdAt("/guild_id", "/event/data/guild_id", "/event/data/guild/id")
                .acknowledgeWith(204)
                .build();
    }

    /** Takes the event webhook's verification key. No time window. */
    public static SignatureScheme sendgrid() {
        return DescribedScheme.of(new SignatureProof(
                        SignatureHeader.base64("X-Twilio-Email-Event-Webhook-Signature"),
                        PublicKeySignature.ecdsaP256(),
                        new SignedTemplate("{timestamp}{body}"),
                        Timestamp.inHeader("X-Twilio-Email-Event-Webhook-Timestamp", null)))
                .secretMustBe("the base64 of a P-256 public key in X.509 form")
                .items(Payloads::elements)
                .eventIdAt("/sg_event_id")
                .build();
    }

    /** Takes the {@code secret_token} given to {@code setWebhook}. The body is not signed. */
    public static SignatureScheme telegram() {
        return DescribedScheme.of(TokenProof.inHeader(
                        "X-Telegram-Bot-Api-Secret-Token",
                        Pattern.compile("[A-Za-z0-9_-]{1,256}").asMatchPredicate()))
                .secretMustBe("1 to 256 letters, digits, '_' or '-'")
                .eventIdAt("/update_id")
                .build();
    }

    /** Takes the secret token, which signs nothing; or the {@code whsec_} signing token, which is the better choice. */
    public static SignatureScheme gitlab() {
        return DescribedScheme.of(
                        TokenProof.inHeader("X-Gitlab-Token", token -> true).or(standardV1()))
                .eventIdHeader("webhook-id", "Idempotency-Key")
                .accountIdAt("/project/id")
                .build();
    }

    /**
     * Facebook, Instagram and WhatsApp. Takes the app secret. Each event is the envelope with one entry. No time window.
     *
     * @param verifyToken the text entered beside the callback URL, which only the handshake uses
     * @throws ConnectorException {@code CONNECTOR_BUILD_INVALID} if the token is empty
     */
    public static SignatureScheme meta(Secret verifyToken) {
        if (verifyToken.reveal().isEmpty()) {
            throw Require.wrongDefinition("Meta's verify token is empty. Use the one entered beside the callback URL.");
        }
        return bodyHmac(SignatureHeader.hex("X-Hub-Signature-256", "sha256="))
                .beforeProof(request -> Handshakes.meta(request, verifyToken))
                .items(VendorEvents::metaEntries)
                .eventId((request, item) -> VendorEvents.metaMessageId(item))
                .accountIdAt("/entry/0/id")
                .build();
    }

    /**
     * Takes the subscription's {@code clientState}. Every notification of a batch must carry a live one, which is removed
     * from the event. The body is not signed, and the handshake is open to anyone.
     */
    public static SignatureScheme microsoftGraph() {
        return DescribedScheme.of(TokenProof.inEachItem("value", "clientState"))
                .beforeProof(Handshakes::microsoftGraph)
                .items(VendorEvents::graphNotifications)
                .accountIdAt("/tenantId")
                .acknowledgeWith(202)
                .build();
    }

    private static Description bodyHmac(SignatureHeader header) {
        return DescribedScheme.of(
                new SignatureProof(header, Hmac.sha256(), new SignedTemplate("{body}"), Timestamp.none()));
    }

    private static Description v0(String signatureHeader, String timestampHeader, Hmac hmac) {
        return DescribedScheme.of(new SignatureProof(
                SignatureHeader.hex(signatureHeader, "v0="),
                hmac,
                new SignedTemplate("v0:{timestamp}:{body}"),
                Timestamp.inHeader(timestampHeader, TimeWindow.FIVE_MINUTES)));
    }

    private static Description discord() {
        return DescribedScheme.of(new SignatureProof(
                        SignatureHeader.hex("X-Signature-Ed25519", ""),
                        PublicKeySignature.ed25519(KeyFormat.HEX),
                        new SignedTemplate("{timestamp}{body}"),
                        Timestamp.inHeader("X-Signature-Timestamp", null)))
                .secretMustBe("the app's Ed25519 public key, as 64 hex digits");
    }

    private static Proof standardV1() {
        return standard("v1,", new Hmac(Hash.SHA256, KeyFormat.WHSEC));
    }

    private static Proof standard(String version, SignatureAlgorithm primitive) {
        return new SignatureProof(
                new SignatureHeader(
                        new HeaderEntries(List.of("webhook-signature", "svix-signature"), " ", version),
                        Encoding.BASE64),
                primitive,
                new SignedTemplate("{header:webhook-id|svix-id}.{timestamp}.{body}"),
                Timestamp.in(HeaderEntries.whole("", "webhook-timestamp", "svix-timestamp"), TimeWindow.FIVE_MINUTES));
    }

    // Not the Linear-Timestamp header, which is unsigned.
    private static Verdict linearTime(WebRequest request, TimeWindow window, Instant now) throws Rejection {
        JsonNode sent = Payloads.json(request).path("webhookTimestamp");
        if (!sent.isIntegralNumber() || !sent.canConvertToLong()) {
            throw new Rejection("The body has no readable webhookTimestamp.");
        }
        window.check(sent.longValue(), now);
        return Verdict.accept();
    }
}
