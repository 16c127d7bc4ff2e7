package dev.patchbay.providers;

import java.util.Set;

/**
 * The OAuth settings of common providers, from their files in the {@linkplain Providers catalogue}. See {@link Preset}
 * for how to use and change one.
 */
public final class Presets {
    private Presets() {}

    /** Needs scopes. A refresh token lapses after 60 idle days, and is kept alive. */
    public static Preset airtable() {
        return Preset.of("airtable");
    }

    /** The base URL is the bare host, so paths start with {@code /api/1.0}. */
    public static Preset asana() {
        return Preset.of("asana");
    }

    /** Jira and Confluence Cloud. Adds the extra {@code sites}, and {@code cloudId} if the grant covers just one. */
    public static Preset atlassian() {
        return Preset.of("atlassian");
    }

    /** The token also goes to {@code upload.box.com}. */
    public static Preset box() {
        return Preset.of("box");
    }

    /** For a user's token. A bot's token does not come from OAuth. */
    public static Preset discord() {
        return Preset.of("discord");
    }

    /** The token also goes to {@code content.dropboxapi.com}. */
    public static Preset dropbox() {
        return Preset.of("dropbox").withoutRevocation();
    }

    /** For OAuth apps, and for the user tokens of GitHub Apps. Sends API version 2022-11-28. */
    public static Preset github() {
        return Preset.of("github");
    }

    /** For gitlab.com. Use {@link Preset#replaceUrl} for another server. */
    public static Preset gitlab() {
        return Preset.of("gitlab");
    }

    /** Asks for consent each time, since only that brings a refresh token. */
    public static Preset google() {
        return Preset.of("google");
    }

    /** Tells a dead refresh token from a malformed request, which HubSpot reports alike. */
    public static Preset hubspot() {
        return Preset.of("hubspot").withoutRevocation();
    }

    /** For workspaces in the United States. Tokens do not expire. */
    public static Preset intercom() {
        return Preset.of("intercom").withoutRevocation();
    }

    /**
     * For workspaces in the region {@code eu} or {@code au}.
     *
     * @throws dev.patchbay.error.ConnectorException {@code CONNECTOR_BUILD_INVALID} for any other region
     */
    public static Preset intercom(String region) {
        if (!Set.of("eu", "au").contains(region)) {
            throw Preset.wrong("Intercom's region must be eu or au. For the United States, use intercom().");
        }
        return intercom().set("fields.region.default", region + ".intercom");
    }

    /** A GraphQL reply with errors and no data is a failure. */
    public static Preset linear() {
        return Preset.of("linear");
    }

    /** Takes no scopes. Looks up the account's data centre, the extra {@code dc}, for the base URL. */
    public static Preset mailchimp() {
        return Preset.of("mailchimp");
    }

    /** Microsoft Graph, for accounts of any directory. Use {@link Preset#replaceUrl} to name one. */
    public static Preset microsoft() {
        return Preset.of("microsoft");
    }

    /** Takes no scopes. Sends {@code Notion-Version: 2025-09-03}. */
    public static Preset notion() {
        return Preset.of("notion").withoutRevocation();
    }

    /** The base URL is the company's own, from the token reply, with {@code /api}. */
    public static Preset pipedrive() {
        return Preset.of("pipedrive");
    }

    /** Keeps the company's id from the callback as the extra {@code realmId}. A user can forge it: route no events by it. */
    public static Preset quickbooks() {
        return Preset.of("quickbooks").withoutRevocation();
    }

    /** The base URL is the org's own, from the token reply. Use {@link Preset#replaceUrl} for another login host. */
    public static Preset salesforce() {
        return Preset.of("salesforce");
    }

    /** The config needs the field {@code subdomain}. Asks for tokens that expire. */
    public static Preset shopify() {
        return Preset.of("shopify");
    }

    /** For a bot token. A reply with {@code "ok": false} is a failure. */
    public static Preset slack() {
        return Preset.of("slack").withoutRevocation();
    }

    /** For a user's token. It is refreshed apart from the bot's, so it needs a connector of its own. */
    public static Preset slackUser() {
        return slack().set("auth.oauth2.scopeParameter", "user_scope");
    }

    /** Not for Stripe Connect. The client's secret is the app developer's secret API key. Takes no scopes. */
    public static Preset stripeApps() {
        return Preset.of("stripe-apps");
    }

    /**
     * Adds the extra {@code organisations}, and {@code tenantId} if the user chose just one. That, or a config field of
     * the same name, is sent as {@code Xero-Tenant-Id}.
     */
    public static Preset xero() {
        return Preset.of("xero");
    }

    /** The config needs the field {@code subdomain}. */
    public static Preset zendesk() {
        return Preset.of("zendesk");
    }

    /** Follows the user to their data centre, which the client must be enabled for. */
    public static Preset zoho() {
        return Preset.of("zoho");
    }

    /** The base URL ends in {@code /v2}. */
    public static Preset zoom() {
        return Preset.of("zoom").withoutRevocation();
    }
}
