package dev.patchbay.providers;

import static dev.patchbay.error.ErrorCode.CONNECTOR_BUILD_INVALID;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.Connector;
import dev.patchbay.connection.Revocation;
import dev.patchbay.crypto.Secret;
import java.util.Base64;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Revocation that a preset does only when asked. {@link PresetFlowTest} shows that it does not otherwise. */
class PresetRevocationTest extends PresetRig {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            dropbox    | api.dropboxapi.com/2/auth/token/revoke           | Bearer |
            hubspot    | api.hubapi.com/oauth/2026-09/token/revoke        |        | token=refresh-1
            intercom   | api.intercom.io/auth/uninstall                   | Bearer |
            notion     | api.notion.com/v1/oauth/revoke                   | Basic  | {'token':'access-1'}
            quickbooks | developer.api.intuit.com/v2/oauth2/tokens/revoke | Basic  | {'token':'refresh-1'}
            slack      | slack.com/api/auth.revoke                        | Bearer |
            slackUser  | slack.com/api/auth.revoke                        | Bearer |
            zoom       | zoom.us/oauth/revoke                             | Basic  | token=refresh-1
            """)
    void disconnect_withRevocation_endsTheGrantAsTheProviderWants(String name, String url, String scheme, String body) {
        define(Expected.of(name), Expected.of(name).preset().withRevocation());
        connect();
        vendor.on("POST " + url, "{}");

        assertThat(acme.disconnect(connector)).isEqualTo(Revocation.REVOKED);

        String client = Base64.getEncoder().encodeToString((CLIENT_ID + ":" + CLIENT_SECRET.reveal()).getBytes(UTF_8));
        assertThat(vendor.last().route()).isEqualTo("POST " + url);
        assertThat(vendor.last().header("Authorization"))
                .isEqualTo(scheme == null ? null : scheme + " " + (scheme.equals("Basic") ? client : "access-1"));
        assertThat(vendor.last().body()).matches(sent -> body == null ? sent.isEmpty() : sent.startsWith(quoted(body)));
    }

    @Test
    void disconnect_tenantsOwnBotToken_isNeverRevoked() {
        Connector<Slack.Config> slack = Slack.builder()
                .client(CLIENT_ID, CLIENT_SECRET)
                .signingSecret(Secret.of("signing"))
                .withRevocation()
                .standIn(vendor.url())
                .build();
        start(slack);
        vendor.answerAll("{'ok':true,'team_id':'T1'}");
        acme.connect(slack, new Slack.Config(Secret.of("xoxb-acme"), null));

        assertThat(acme.disconnect(slack)).isEqualTo(Revocation.NOT_APPLICABLE);
        assertThat(vendor.received("POST slack.com/api/auth.revoke")).isEmpty();
    }

    @Test
    void withRevocation_providerHasNone_isRefused() {
        assertThat(fails(CONNECTOR_BUILD_INVALID, () -> Presets.microsoft().withRevocation()))
                .hasMessageContaining("microsoft");
    }
}
