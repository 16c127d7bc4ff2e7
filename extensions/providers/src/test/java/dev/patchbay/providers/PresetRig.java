package dev.patchbay.providers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.Action;
import dev.patchbay.Connector;
import dev.patchbay.connection.Connection;
import java.net.URLEncoder;
import tools.jackson.databind.JsonNode;

/** A connector made of one preset, and a stand-in that answers as that provider does when all is well. */
abstract class PresetRig extends Rig {
    static final String ATLASSIAN_SITES = "GET api.atlassian.com/oauth/token/accessible-resources";
    static final String XERO_CONNECTIONS = "GET api.xero.com/connections";
    static final String MAILCHIMP_METADATA = "GET login.mailchimp.com/oauth2/metadata";
    static final Site SITE = new Site("acme", null);

    record Site(String subdomain, String tenantId) {}

    Connector<Site> connector;
    String tokenRoute;
    String apiRoute;

    void define(String name) {
        define(Expected.of(name), Expected.of(name).preset());
    }

    @SafeVarargs
    final void define(Expected expected, Preset preset, Action<Site, ?, ?>... actions) {
        connector = Connector.builder("vendor", Site.class)
                .with(preset.client(CLIENT_ID, CLIENT_SECRET)
                        .api(api -> api.maxAttempts(1))
                        .standIn(vendor.url()))
                .with(builder -> {
                    for (Action<Site, ?, ?> action : actions) {
                        builder.action(action);
                    }
                })
                .build();
        start(connector);
        tokenRoute = "POST " + expected.tokenUrl();
        apiRoute = "GET " + expected.apiBase() + "/things";
        String host = vendor.url() + "/" + expected.apiBase().replace("/api", "");
        grants("'expires_in':600,'instance_url':'" + host + "','api_domain':'" + host + "'");
        vendor.on(apiRoute, "{}")
                .on(ATLASSIAN_SITES, "[{'id':'cloud-1','url':'one'},{'id':'cloud-1','url':'one'}]")
                .on(XERO_CONNECTIONS, "[{'tenantId':'org-1','tenantName':'One'}]")
                .on(MAILCHIMP_METADATA, "{'dc':'us6'}");
    }

    /** The first token reply has these fields too. The later ones have only new tokens. */
    void grants(String fields) {
        vendor.on(tokenRoute, "{'access_token':'access-1','refresh_token':'refresh-1'," + fields + "}")
                .then(tokenRoute, 200, "{'access_token':'access-2','refresh_token':'refresh-2','expires_in':600}");
    }

    void connect(String name) {
        define(name);
        connect();
    }

    void connect() {
        assertThat(comeBack("accounts.zoho.eu", "4620")).isEqualTo("/done");
    }

    /** With the values that Zoho and QuickBooks add to the callback, and which the others must pass over. */
    String comeBack(String accountsServer, String realmId) {
        return consent(
                acme.authorize(connector, SITE, "/done"),
                "&realmId=" + realmId + "&accounts-server="
                        + URLEncoder.encode(vendor.url() + "/" + accountsServer, UTF_8));
    }

    StandIn.Received callApi() {
        acme.http(connector).get("/things").send();
        return vendor.last();
    }

    Connection<Site> connection() {
        return acme.get(connector).orElseThrow();
    }

    JsonNode extras() {
        return acme.credential(connector).extras();
    }
}
