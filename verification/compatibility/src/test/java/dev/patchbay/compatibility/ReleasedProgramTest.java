package dev.patchbay.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** The program in src/program was written against 0.1.0. If it fails here, mend the library and never the program. */
class ReleasedProgramTest {
    private static final Path SOURCES = Path.of("src", "program", "java");
    private static final List<Path> TODAY = Stream.of(
                    System.getProperty("java.class.path").split(File.pathSeparator))
            .map(Path::of)
            .toList();

    @TempDir
    private Path classes;

    @Test
    void program_compiledAgainstTodaysModules_runs() throws Exception {
        compile(TODAY);

        runOnTodaysModules();
    }

    @Test
    @EnabledIfSystemProperty(named = "patchbay.baseline", matches = ".+", disabledReason = "Run by .ci/compare-api")
    void program_compiledAgainstTheReleasedJars_runsOnTodaysModules() throws Exception {
        List<Path> released = new ArrayList<>(filesIn(Path.of(System.getProperty("patchbay.baseline")), ".jar"));
        for (Path entry : TODAY) {
            if (isThirdParty(entry)) {
                released.add(entry);
            }
        }
        compile(released);

        runOnTodaysModules();
    }

    private void compile(List<Path> classPath) throws IOException {
        List<String> arguments = new ArrayList<>(List.of("-proc:none", "-parameters", "-d", classes.toString(), "-cp"));
        arguments.add(classPath.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator)));
        filesIn(SOURCES, ".java").forEach(source -> arguments.add(source.toString()));
        ByteArrayOutputStream messages = new ByteArrayOutputStream();

        int status = ToolProvider.getSystemJavaCompiler().run(null, null, messages, arguments.toArray(String[]::new));

        assertThat(status).as(messages.toString(StandardCharsets.UTF_8)).isZero();
    }

    private void runOnTodaysModules() throws Exception {
        URL[] program = {classes.toUri().toURL()};
        try (URLClassLoader loader = new URLClassLoader(program, getClass().getClassLoader())) {
            // The JVM complains of a new abstract method only when it is called, so look for one first.
            for (Path file : filesIn(classes, ".class")) {
                String name = classes.relativize(file).toString().replace(File.separatorChar, '.');
                Method[] methods =
                        loader.loadClass(name.replaceFirst("\\.class$", "")).getMethods();
                assertThat(methods).as(name).noneMatch(method -> Modifier.isAbstract(method.getModifiers()));
            }

            Object shop =
                    loader.loadClass("com.example.shop.Shop").getConstructor().newInstance();

            assertThat(((Callable<?>) shop).call())
                    .isEqualTo(Files.readAllLines(SOURCES.resolveSibling("expected-output.txt")));
        }
    }

    private static boolean isThirdParty(Path entry) throws IOException {
        if (!Files.isRegularFile(entry)) {
            return false;
        }
        try (ZipFile jar = new ZipFile(entry.toFile())) {
            return jar.stream().noneMatch(file -> file.getName().startsWith("dev/patchbay/"));
        }
    }

    private static List<Path> filesIn(Path folder, String ending) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(file -> file.toString().endsWith(ending)).toList();
        }
    }
}
