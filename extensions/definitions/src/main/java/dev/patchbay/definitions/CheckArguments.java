package dev.patchbay.definitions;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The arguments of {@link Check}. */
final class CheckArguments {
    private static final List<String> OPTIONS = List.of(
            "--try",
            "--call",
            "--input",
            "--get",
            "--auth",
            "--field",
            "--scope",
            "--port",
            "--base-url",
            "--allow-host");

    private final List<String> files = new ArrayList<>();
    private final Map<String, List<String>> options = new HashMap<>();

    /** Throws {@link IllegalArgumentException} with a message for the user. */
    CheckArguments(List<String> words) {
        for (Iterator<String> rest = words.iterator(); rest.hasNext(); ) {
            String word = rest.next();
            String[] option = word.split("=", 2);
            if (!word.startsWith("-")) {
                files.add(word);
                continue;
            }
            require(
                    OPTIONS.contains(option[0]),
                    "There is no option " + option[0] + ". " + Mistakes.suggest(option[0], OPTIONS));
            boolean complete = option.length == 2 || word.equals("--try");
            require(complete || rest.hasNext(), word + " needs a value.");
            options.computeIfAbsent(option[0], name -> new ArrayList<>())
                    .add(complete ? option[option.length - 1] : rest.next());
        }
        require(!files.isEmpty(), "Name a file to check.");
        require(files.size() == 1 || !wantsTrial(), "Only one file can be tried at a time.");
        require(options.isEmpty() || wantsTrial(), "These options are for a trial. Add --try.");
        require(one("--input").isEmpty() || one("--call").isPresent(), "--input belongs with --call.");
        require(all("--field").stream().allMatch(field -> field.contains("=")), "Write --field NAME=VALUE.");
        require(
                one("--port")
                        .map(port -> port.matches("\\d{1,5}") && Integer.parseInt(port) < 65536)
                        .orElse(true),
                "--port takes a number below 65536.");
    }

    private static void require(boolean condition, String message) {
        if (!condition) {
            throw new IllegalArgumentException(message);
        }
    }

    List<String> files() {
        return files;
    }

    boolean wantsTrial() {
        return Stream.of("--try", "--call", "--get").anyMatch(options::containsKey);
    }

    List<String> all(String option) {
        return options.getOrDefault(option, List.of());
    }

    Optional<String> one(String option) {
        return all(option).stream().reduce((earlier, later) -> later);
    }
}
