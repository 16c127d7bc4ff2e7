package dev.patchbay.providers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.Connector;
import dev.patchbay.ScopedConnectors;
import dev.patchbay.definitions.ConnectorFile;
import java.net.URLEncoder;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Signs in to any entry of the catalogue, at a stand-in that accepts everything. */
abstract class CatalogueRig extends Rig {
    // Has the field that each entry's test and account look-up reads.
    private static final String ACCOUNT =
            "'id':'a1','login':'ada','html_url':'ada','portalId':1,'team_id':'T1','account_id':'a1','dc':'us6','CompanyInfo':{'Id':'1'},"
                    + "'app':{'id_code':'a1'},'result':{'id':1},'user':{'id':1,'permissionId':'a1'},"
                    + "'data':{'gid':'1','company_id':1,'organization':{'id':'a1'}}";

    Connector<JsonNode> register(Entry entry) {
        ConnectorFile file = Providers.get(entry.key()).standIn(vendor.url());
        boolean tenantsBringClients = entry.names("fields").contains("clientSecret");
        Connector<JsonNode> connector = (tenantsBringClients ? file : file.client(CLIENT_ID, CLIENT_SECRET)).build();
        if (manager == null) {
            start(connector);
        } else {
            manager.register(connector);
        }
        return connector;
    }

    /** Every reply from now on has this access token. */
    void grant(Entry entry, String token) {
        String hosts = Stream.of("instance_url", "api_domain", "api_base_url_for_customer")
                .map(name -> "'" + name + "':'" + vendor.url() + "/" + entry.valueOf(name) + "',")
                .collect(Collectors.joining());
        vendor.answerAll("{'access_token':'" + token + "','refresh_token':'refresh-1','expires_in':600," + hosts
                + ACCOUNT + "}");
        vendor.on(PresetRig.ATLASSIAN_SITES, "[{'id':'site-1','url':'one'}]")
                .on(PresetRig.XERO_CONNECTIONS, "[{'tenantId':'org-1','tenantName':'One'}]");
    }

    /** Connects as a tenant that has the way's name. */
    ScopedConnectors signIn(Entry entry, Connector<JsonNode> connector, String way) {
        grant(entry, "access-1");
        ScopedConnectors tenant = manager.scope("organization", way);
        JsonNode config = entry.config(way, vendor);
        if (entry.file().path("auth").path(way).has("authorizeUrl")) {
            String server = URLEncoder.encode(vendor.url() + "/" + entry.valueOf("accounts-server"), UTF_8);
            assertThat(consent(
                            tenant.signInWith(way).authorize(connector, config, "/done"),
                            "&realmId=4620&accounts-server=" + server))
                    .isEqualTo("/done");
        } else {
            tenant.signInWith(way).connect(connector, config);
        }
        return tenant;
    }
}
