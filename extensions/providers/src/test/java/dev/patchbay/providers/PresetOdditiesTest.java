package dev.patchbay.providers;

import static dev.patchbay.error.ErrorCode.CONNECTOR_BUILD_INVALID;
import static dev.patchbay.error.ErrorCode.CONNECTOR_CONFIG_INVALID;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.Action;
import dev.patchbay.connection.Revocation;
import dev.patchbay.crypto.Secret;
import dev.patchbay.error.ErrorCode;
import dev.patchbay.http.WebResponse;
import java.time.Duration;
import java.util.Base64;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Lifetimes, headers, and hosts and accounts that are known only after consent. */
class PresetOdditiesTest extends PresetRig {
    @ParameterizedTest
    @CsvSource({
        "notion, Notion-Version, 2025-09-03",
        "github, X-GitHub-Api-Version, 2022-11-28",
        "github, Accept, application/vnd.github+json",
        "discord, User-Agent, 'DiscordBot (pkg:maven/dev.patchbay/providers, 0.2)'",
        "quickbooks, Accept, application/json",
        "xero, Accept, application/json",
        "xero, Xero-Tenant-Id, org-1"
    })
    void call_providerNeedsAHeader_sendsIt(String name, String header, String value) {
        connect(name);

        assertThat(callApi().header(header)).isEqualTo(value);
    }

    @ParameterizedTest
    @CsvSource({"shopify, expiring, 1", "zendesk, expires_in, 1800"})
    void exchange_expiryMustBeAskedFor_asks(String name, String parameter, String value) {
        connect(name);

        assertThat(vendor.last().form()).containsEntry(parameter, value);
    }

    @ParameterizedTest
    @ValueSource(strings = {"salesforce", "stripeApps"})
    void exchange_noLifetimeStated_assumesAnHour(String name) {
        define(name);
        grants("'instance_url':'" + vendor.url() + "/acme.my.salesforce.com'");
        connect();

        assertThat(connection().expiresAt()).contains(clock.instant().plusSeconds(3600));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            github    | access_token=for-good&token_type=bearer
            intercom  | {'token_type':'Bearer','token':'for-good','access_token':'for-good'}
            mailchimp | {'access_token':'for-good','expires_in':0,'scope':null}
            notion    | {'access_token':'for-good','refresh_token':null}
            slackUser | {'ok':true,'authed_user':{'access_token':'for-good','token_type':'user'}}
            """)
    void call_permanentToken_worksYearsLater(String name, String reply) {
        define(name);
        vendor.on(tokenRoute, reply);
        connect();
        clock.advance(Duration.ofDays(2000));

        assertThat(manager.maintenance().refreshIdle()).isZero();
        assertThat(callApi().header("Authorization")).isEqualTo("Bearer for-good");
    }

    @ParameterizedTest
    @ValueSource(strings = {"asana", "dropbox", "google", "zoho"})
    void refresh_replyWithoutRefreshToken_keepsTheFirst(String name) {
        connect(name);
        vendor.on(tokenRoute, "{'access_token':'access-2','expires_in':600}");
        clock.advance(Duration.ofMinutes(10));
        callApi();

        assertThat(acme.exportTokens(connector).refreshToken()).contains(Secret.of("refresh-1"));
    }

    @ParameterizedTest
    @CsvSource({
        "shopify, write_orders, read_orders, read_products",
        "github, repo, public_repo, delete_repo",
        "github, admin:org, read:org, admin:org_hook",
        "google, https://www.googleapis.com/auth/drive, https://www.googleapis.com/auth/drive.metadata.readonly, https://www.googleapis.com/auth/calendar.readonly",
        "google, https://mail.google.com/, https://www.googleapis.com/auth/gmail.send, https://www.googleapis.com/auth/drive"
    })
    void call_widerScopeGranted_coversOnlyWhatItImplies(String name, String granted, String implied, String other) {
        define(Expected.of(name), Expected.of(name).preset(), needing("implied", implied), needing("other", other));
        grants("'scope':'" + granted + "'");
        connect();

        assertThat(acme.call("vendor", "implied", null).asString()).isEqualTo("ran");
        fails(ErrorCode.CONNECTOR_OAUTH_SCOPE_MISSING, () -> acme.call("vendor", "other", null));
    }

    private static Action<Site, Void, String> needing(String name, String scope) {
        return Action.builder(name, Site.class, Void.class, String.class)
                .requiredScopes(scope)
                .handler((ctx, none) -> "ran")
                .build();
    }

    @Test
    void hubspot_replyListsItsScopes_storesThem() {
        define("hubspot");
        grants("'scopes':['oauth','a']");
        connect();

        assertThat(acme.credential(connector).scopes()).contains(Set.of("oauth", "a"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ae", "sg"})
    void zoho_newerDataCentre_isFollowed(String region) {
        define("zoho");
        vendor.answerAll("{'access_token':'a','api_domain':'" + vendor.url() + "/www.zohoapis." + region + "'}");

        assertThat(comeBack("accounts.zoho." + region, "1")).isEqualTo("/done");
        assertThat(callApi().route()).isEqualTo("GET www.zohoapis." + region + "/things");
    }

    @Test
    void microsoft_veryLongToken_isSentWhole() {
        define("microsoft");
        vendor.on(tokenRoute, "{'access_token':'" + "x".repeat(6000) + "'}");
        connect();

        assertThat(callApi().header("Authorization")).isEqualTo("Bearer " + "x".repeat(6000));
    }

    @Test
    void discord_secondCallbackWithAnotherCode_spendsOnlyTheFirst() {
        define("discord");
        WebResponse redirect = acme.authorize(connector, SITE, "/done");
        consent(redirect, "");

        callback(redirect, "another-code", "");

        assertThat(vendor.received(tokenRoute)).hasSize(1);
        assertThat(callApi().header("Authorization")).isEqualTo("Bearer access-1");
    }

    @ParameterizedTest
    @CsvSource({"box, upload.box.com", "dropbox, content.dropboxapi.com", "github, uploads.github.com"})
    void call_uploadHostOnAnotherOrigin_getsTheToken(String name, String host) {
        try (StandIn uploads = new StandIn().on("GET file", "{}")) {
            define(Expected.of(name), Expected.of(name).preset().replaceUrl("https://" + host, uploads.url()));
            connect();

            acme.http(connector).get(uploads.url() + "/file").send();

            assertThat(uploads.last().header("Authorization")).isEqualTo("Bearer access-1");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "salesforce, instance_url, acme.force.com",
        "salesforce, instance_url, a.salesforce.com.example",
        "pipedrive, api_domain, pipedrive.com.example",
        "zoho, api_domain, www.zohoapis.example"
    })
    void call_replyNamedAForeignHost_sendsTheTokenNowhere(String name, String field, String host) {
        define(name);
        grants("'" + field + "':'" + vendor.url() + "/" + host + "'");
        connect();

        assertThat(fails(CONNECTOR_CONFIG_INVALID, this::callApi)).hasMessageContaining(field);
        assertThat(vendor.last().route()).isEqualTo(tokenRoute);
    }

    @ParameterizedTest
    @ValueSource(strings = {"accounts.zoho.example", "accounts.zoho.com.example"})
    void zoho_callbackNamesAForeignServer_sendsTheClientsSecretNowhere(String server) {
        define("zoho");

        assertThat(comeBack(server, "1")).contains("CONNECTOR_CONFIG_INVALID");
        assertThat(vendor.received()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"shopify", "zendesk"})
    void authorize_subdomainThatIsAHost_isRefused(String name) {
        define(name);

        fails(CONNECTOR_CONFIG_INVALID, () -> acme.authorize(connector, new Site("shop.example", null), "/done"));
    }

    @Test
    void quickbooks_companyFromTheCallback_fillsAUrlOnlyIfItIsANumber() {
        define(
                Expected.of("quickbooks"),
                Presets.quickbooks().apiBase("https://quickbooks.api.intuit.com/v3/company/{realmId}"));
        vendor.on("GET quickbooks.api.intuit.com/v3/company/4620/things", "{}");
        connect();
        assertThat(callApi().route()).contains("/4620/");

        comeBack("none", "other");

        fails(CONNECTOR_CONFIG_INVALID, this::callApi);
    }

    @Test
    void atlassian_oneOrSeveralSites_choosesOnlyTheSoleOne() {
        connect("atlassian");
        assertThat(extras().path("cloudId").asString()).isEqualTo("cloud-1");
        acme.disconnect(connector);

        vendor.on(ATLASSIAN_SITES, "[{'id':'cloud-2','url':'two'},{'id':'cloud-3','url':'three'}]");
        connect();

        assertThat(extras().has("cloudId")).isFalse();
        assertThat(extras().path("sites"))
                .isEqualTo(json("[{'id':'cloud-2','name':'two'},{'id':'cloud-3','name':'three'}]"));
    }

    @Test
    void atlassian_noSite_storesNothing() {
        define("atlassian");
        vendor.on(ATLASSIAN_SITES, "[]");

        assertThat(comeBack("none", "1")).contains("CONNECTOR_HOOK_FAILED");
        assertThat(acme.list()).isEmpty();
    }

    @Test
    void xero_userWithSeveralOrganisations_usesTheOneJustChosenOrTheConfigs() {
        define("xero");
        String claims = Base64.getUrlEncoder()
                .withoutPadding()
                .encodeToString(quoted("{'authentication_event_id':'e2'}").getBytes(UTF_8));
        vendor.on(tokenRoute, "{'access_token':'h." + claims + ".s'}")
                .on(
                        XERO_CONNECTIONS,
                        "[{'tenantId':'org-1','authEventId':'e1'},{'tenantId':'org-2','authEventId':'e2'}]");
        connect();
        assertThat(callApi().header("Xero-Tenant-Id")).isEqualTo("org-2");

        acme.update(connector, new Site(null, "org-1"));

        assertThat(callApi().header("Xero-Tenant-Id")).isEqualTo("org-1");
    }

    @Test
    void intercom_region_movesEveryHost() {
        define(
                new Expected(
                        "intercom", "", true, "api.eu.intercom.io/auth/eagle/token", "", "api.eu.intercom.io", "", ""),
                Presets.intercom("eu"));
        connect();

        assertThat(callApi().route()).isEqualTo("GET api.eu.intercom.io/things");
        assertThat(acme.reauthorize(connector, "/done").header("Location").orElseThrow())
                .contains("/app.eu.intercom.com/oauth?");
        fails(CONNECTOR_BUILD_INVALID, () -> Presets.intercom("us"));
    }

    @Test
    void preset_changed_followsTheChangesAndLeavesTheOriginal() {
        Preset original = Presets.salesforce();
        define(
                Expected.of("salesforce"),
                original.replaceUrl("https://login.salesforce.com", "https://test.salesforce.com")
                        .afterAuthorize(ctx -> Map.of("version", "v60.0"))
                        .apiBase("{instance_url}/services/data/{version}")
                        .withoutRevocation());
        vendor.on(
                        "POST test.salesforce.com/services/oauth2/token",
                        "{'access_token':'a','instance_url':'" + vendor.url() + "/s.my.salesforce.com'}")
                .on("GET s.my.salesforce.com/services/data/v60.0/things", "{}");
        connect();
        assertThat(callApi().route()).endsWith("/v60.0/things");
        assertThat(acme.disconnect(connector)).isEqualTo(Revocation.NOT_APPLICABLE);
        manager.close();

        define(Expected.of("salesforce"), original);
        connect();
        assertThat(callApi().route()).isEqualTo(apiRoute);
    }

    @Test
    void preset_wrongSettings_areRefusedWhenApplied() {
        Expected notion = Expected.of("notion");

        assertThat(fails(
                        CONNECTOR_BUILD_INVALID,
                        () -> define(notion, Presets.notion().scopes("read"))))
                .hasMessageContaining("no scopes");
        assertThat(fails(
                        CONNECTOR_BUILD_INVALID,
                        () -> define(notion, Presets.notion().replaceUrl("https://api.notion.co", vendor.url()))))
                .hasMessageContaining("https://api.notion.com");
        assertThat(fails(
                        CONNECTOR_BUILD_INVALID,
                        () -> define(notion, Presets.notion().standIn("http://{subdomain}"))))
                .hasMessageContaining("placeholders");
    }
}
