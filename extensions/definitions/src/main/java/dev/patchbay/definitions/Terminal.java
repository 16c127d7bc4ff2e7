package dev.patchbay.definitions;

import static dev.patchbay.error.ErrorCode.CONNECTOR_ARGUMENT_INVALID;

import dev.patchbay.error.ConnectorException;
import java.io.BufferedReader;
import java.io.Console;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Where {@link Check} talks to its user.
 *
 * @param console reads secrets without showing them, where there is one
 */
record Terminal(BufferedReader in, PrintStream out, Optional<Console> console, Map<String, String> environment) {
    @SuppressWarnings("SystemConsoleNull") // On Java 17 it is null without a terminal.
    static Terminal ofProcess() {
        return new Terminal(
                new BufferedReader(new InputStreamReader(System.in, Charset.defaultCharset())),
                System.out,
                Optional.ofNullable(System.console()),
                System.getenv());
    }

    void print(String text) {
        // A provider's reply must not be able to steer the terminal.
        out.println(text.replaceAll("[\\p{Cc}&&[^\\n\\t]]", "?"));
    }

    Optional<String> variable(String name) {
        return Optional.ofNullable(environment.get(name)).filter(value -> !value.isBlank());
    }

    /** Empty if the user types nothing. An answer such as {@code @key.pem} stands for that file's text. */
    String ask(String question, boolean secret) {
        out.print(question + ": ");
        out.flush();
        try {
            String answer = Objects.requireNonNullElse(
                            console.isPresent() ? fromConsole(console.get(), secret) : in.readLine(), "")
                    .strip();
            if (console.isEmpty()) {
                out.println();
            }
            return answer.startsWith("@") && Files.isRegularFile(Path.of(answer.substring(1)))
                    ? Files.readString(Path.of(answer.substring(1)))
                    : answer;
        } catch (IOException e) {
            throw new ConnectorException(
                    CONNECTOR_ARGUMENT_INVALID, "The answer cannot be read: " + e.getMessage() + ".");
        }
    }

    private static @Nullable String fromConsole(Console console, boolean secret) {
        if (!secret) {
            return console.readLine();
        }
        char[] typed = console.readPassword();
        return typed == null ? null : new String(typed);
    }
}
