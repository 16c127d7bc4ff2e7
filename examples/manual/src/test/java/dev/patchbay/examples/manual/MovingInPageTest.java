package dev.patchbay.examples.manual;

import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.Connector;
import dev.patchbay.ConnectorManager;
import dev.patchbay.OAuth2;
import dev.patchbay.adapters.memory.MemoryAdapter;
import dev.patchbay.crypto.Keyring;
import dev.patchbay.testkit.FakeProvider;
import dev.patchbay.testkit.IssuedTokens;
import dev.patchbay.testkit.TestClock;
import java.time.Duration;
import java.time.Instant;
import java.util.Set;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.embedded.EmbeddedDatabase;
import org.springframework.jdbc.datasource.embedded.EmbeddedDatabaseBuilder;
import org.springframework.jdbc.datasource.embedded.EmbeddedDatabaseType;
import org.springframework.security.authentication.TestingAuthenticationToken;
import org.springframework.security.oauth2.client.JdbcOAuth2AuthorizedClientService;
import org.springframework.security.oauth2.client.OAuth2AuthorizedClient;
import org.springframework.security.oauth2.client.registration.ClientRegistration;
import org.springframework.security.oauth2.core.AuthorizationGrantType;
import org.springframework.security.oauth2.core.OAuth2AccessToken;
import org.springframework.security.oauth2.core.endpoint.OAuth2AccessTokenResponse;

class MovingInPageTest {
    record Crm() {}

    private final TestClock clock = TestClock.at(Instant.now());

    @AutoClose
    private final FakeProvider provider = FakeProvider.start(clock);

    @AutoClose("shutdown")
    private final EmbeddedDatabase database = new EmbeddedDatabaseBuilder()
            .generateUniqueName(true)
            .setType(EmbeddedDatabaseType.H2)
            .addScript("org/springframework/security/oauth2/client/oauth2-client-schema.sql")
            .build();

    @Test
    void fromSpringSecurity_rehearsedUndoneAndRunTwice_leavesWorkingConnections() throws Exception {
        IssuedTokens ann = provider.issueTokens("read", "write");
        save(
                "crm",
                "ann",
                OAuth2AccessTokenResponse.withToken(ann.accessToken().reveal())
                        .refreshToken(ann.refreshToken().reveal())
                        .expiresIn(3600)
                        .scopes(Set.of("read", "write")));
        save("crm", "bob", OAuth2AccessTokenResponse.withToken("never-expires"));
        save("other", "cy", OAuth2AccessTokenResponse.withToken("of-another-provider"));
        Connector<Crm> crm = Connector.builder("crm", Crm.class)
                .auth(OAuth2.authorizationCode(provider.authorizeUrl(), provider.tokenUrl())
                        .client(provider.clientId(), provider.clientSecret())
                        .revocationUrl(provider.revocationUrl())
                        .build())
                .build();

        try (ConnectorManager manager = ConnectorManager.builder()
                .adapter(MemoryAdapter.create())
                .keyring(Keyring.fromSecret("a secret of thirty-two characters or more"))
                .scope("user")
                .allowHosts("127.0.0.1")
                .clock(clock)
                .connector(crm)
                .build()) {
            MovingInPage.fromSpringSecurity(database, "crm", manager, "crm");
            manager.scope("user", "ann").disconnectWithoutRevoking(crm);
            assertThat(provider.requests()).isEmpty();

            MovingInPage.fromSpringSecurity(database, "crm", manager, "crm");
            clock.advance(Duration.ofHours(2));

            assertThat(manager.scope("user", "ann").get(crm).orElseThrow().scopes())
                    .contains(Set.of("read", "write"));
            assertThat(provider.accepts(manager.scope("user", "ann").accessToken(crm)))
                    .isTrue();
            assertThat(provider.refreshCount()).isEqualTo(1);
            assertThat(manager.scope("user", "bob").accessToken(crm).reveal()).isEqualTo("never-expires");
            assertThat(manager.scope("user", "cy").count()).isZero();
        }
    }

    private void save(String registrationId, String user, OAuth2AccessTokenResponse.Builder reply) {
        ClientRegistration registration = ClientRegistration.withRegistrationId(registrationId)
                .clientId(provider.clientId())
                .authorizationGrantType(AuthorizationGrantType.AUTHORIZATION_CODE)
                .redirectUri("{baseUrl}/login")
                .authorizationUri(provider.authorizeUrl())
                .tokenUri(provider.tokenUrl())
                .build();
        OAuth2AccessTokenResponse tokens =
                reply.tokenType(OAuth2AccessToken.TokenType.BEARER).build();
        new JdbcOAuth2AuthorizedClientService(new JdbcTemplate(database), id -> registration)
                .saveAuthorizedClient(
                        new OAuth2AuthorizedClient(
                                registration, user, tokens.getAccessToken(), tokens.getRefreshToken()),
                        new TestingAuthenticationToken(user, "unused"));
    }
}
