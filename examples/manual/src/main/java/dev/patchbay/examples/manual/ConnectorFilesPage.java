package dev.patchbay.examples.manual;

import dev.patchbay.Action;
import dev.patchbay.Connector;
import dev.patchbay.crypto.Secret;
import dev.patchbay.definitions.ConnectorFile;
import java.nio.file.Path;
import tools.jackson.databind.JsonNode;

/** The listings of docs/connector-files.md. */
final class ConnectorFilesPage {
    private ConnectorFilesPage() {}

    static Connector<JsonNode> read() {
        Connector<JsonNode> acme = ConnectorFile.read(Path.of("acme.yaml")).build();
        return acme;
    }

    static Connector<JsonNode> withJava(
            Path path, String clientId, Secret clientSecret, Action<JsonNode, ?, ?> exportTickets) {
        Connector<JsonNode> desk = ConnectorFile.read(path)
                .client(clientId, clientSecret)
                .scopes("tickets:write")
                .set("api.timeout", "1m")
                .set("actions.deleteTicket", null)
                .action(exportTickets)
                .build();
        return desk;
    }
}
