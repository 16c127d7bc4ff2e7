package dev.patchbay.examples.manual;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.patchbay.ConnectorManager;
import dev.patchbay.crypto.Secret;
import dev.patchbay.oauth.OAuthTokens;
import dev.patchbay.schema.Json;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import javax.sql.DataSource;

final class MovingInPage {
    private MovingInPage() {}

    static void fromSpringSecurity(
            DataSource dataSource, String registrationId, ConnectorManager manager, String connectorKey)
            throws SQLException {
        String query = "SELECT * FROM oauth2_authorized_client WHERE client_registration_id = ?";
        try (Connection database = dataSource.getConnection();
                PreparedStatement select = database.prepareStatement(query)) {
            select.setString(1, registrationId);
            try (ResultSet row = select.executeQuery()) {
                while (row.next()) {
                    Instant issuedAt =
                            row.getTimestamp("access_token_issued_at").toInstant();
                    Instant expiresAt =
                            row.getTimestamp("access_token_expires_at").toInstant();
                    // Where the provider stated no lifetime, Spring has stored one of a second.
                    boolean expires = expiresAt.isAfter(issuedAt.plusSeconds(1));
                    byte[] refresh = row.getBytes("refresh_token_value");
                    String scopes = row.getString("access_token_scopes");
                    OAuthTokens tokens = OAuthTokens.of(
                            Secret.of(new String(row.getBytes("access_token_value"), UTF_8)),
                            refresh == null ? null : Secret.of(new String(refresh, UTF_8)),
                            expires ? expiresAt : null);

                    manager.scope("user", row.getString("principal_name"))
                            .reimportTokens(
                                    connectorKey,
                                    Json.object(),
                                    scopes == null ? tokens : tokens.withScopes(List.of(scopes.split(","))));
                }
            }
        }
    }
}
