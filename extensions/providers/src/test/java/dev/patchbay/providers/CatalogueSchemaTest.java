package dev.patchbay.providers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.definitions.ConnectorFile;
import dev.patchbay.schema.Json;
import dev.patchbay.schema.Schema;
import java.io.IOException;
import java.io.InputStream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class CatalogueSchemaTest {
    @Test
    void files_all_fitTheSchemaForEditors() throws IOException {
        try (InputStream in = ConnectorFile.class.getResourceAsStream("connector.schema.json")) {
            Schema<JsonNode> schema = Schema.json(Json.parse(in.readAllBytes()));

            assertThat(Entry.ALL)
                    .isNotEmpty()
                    .allSatisfy(
                            entry -> assertThat(schema.validate(entry.file())).isEmpty());
        }
    }
}
