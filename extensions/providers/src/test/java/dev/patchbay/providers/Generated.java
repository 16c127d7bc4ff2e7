package dev.patchbay.providers;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Files that follow from the catalogue. Run the tests with -Dcatalogue.write to bring them up to date. */
final class Generated {
    static final Path ROOT = Path.of(System.getProperty("patchbay.root"));
    static final Path MODULE = ROOT.resolve("extensions/providers");

    private Generated() {}

    static void assertUpToDate(Path file, String content) throws IOException {
        if (System.getProperty("catalogue.write") != null) {
            Files.createDirectories(file.getParent());
            Files.writeString(file, content);
        }
        assertThat(file)
                .as("%s, which -Dcatalogue.write brings up to date", file)
                .hasContent(content);
    }
}
