package dev.patchbay.definitions;

import dev.patchbay.Action;
import dev.patchbay.Auth;
import dev.patchbay.openapi.OpenApiConnector;
import java.net.URL;
import java.util.function.Consumer;
import tools.jackson.databind.JsonNode;

/** Reads {@code openapi}. The artifact that does the work is optional, so only the inner class names it. */
final class OpenApiActions {
    private OpenApiActions() {}

    static void read(Setting openapi, Document document, Consumer<Action<JsonNode, ?, ?>> use) {
        if (!openapi.isPresent()) {
            return;
        }
        try {
            Class.forName("dev.patchbay.openapi.OpenApiConnector");
        } catch (ClassNotFoundException absent) {
            openapi.wrong("This needs the artifact dev.patchbay:openapi. Add it to the application.");
            openapi.skip();
            return;
        }
        Importer.read(openapi, document, use);
    }

    private static final class Importer {
        static void read(Setting openapi, Document document, Consumer<Action<JsonNode, ?, ?>> use) {
            Setting path = openapi.isMap() ? openapi.require("document", "api.yaml") : openapi;
            openapi.readThen(() -> {
                String name = path.word().orElse("missing");
                if (!name.matches("[\\w-][\\w.-]*(/[\\w-][\\w.-]*)*")) {
                    path.wrong("Name a file in or below this file's folder, such as api.yaml. Patchbay fetches none.");
                }
                URL beside = document.locations().get(path.place().file());
                // The file's base URL and ways to sign in count, so the document's hosts get no credential.
                OpenApiConnector.Builder importer = OpenApiConnector.builder(
                                "imported", () -> Document.open(new URL(beside, name)))
                        .baseUrl(Urls.UNUSABLE)
                        .auth(Auth.none());
                if (openapi.isMap()) {
                    importer.include(words(openapi, "include"))
                            .exclude(words(openapi, "exclude"))
                            .includeTags(words(openapi, "includeTags"))
                            .excludeTags(words(openapi, "excludeTags"));
                }
                return () -> importer.build().actions().forEach(use);
            });
        }

        private static String[] words(Setting openapi, String name) {
            return openapi.get(name).words().toArray(String[]::new);
        }
    }
}
