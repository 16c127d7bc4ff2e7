package dev.patchbay.testsupport;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * A real Gitea on loopback, in a temporary folder, with one administrator. The system property {@value #PROPERTY} names
 * the program, as {@code .ci/run} does; enable a test with {@code @EnabledIfSystemProperty} on it.
 */
public final class GiteaServer implements AutoCloseable {
    public static final String PROPERTY = "patchbay.gitea";
    public static final String USER = "tester";
    public static final String PASSWORD = "password-of-the-tests";

    private static final Duration PATIENCE = Duration.ofSeconds(90);
    private static final String SETTINGS = """
            RUN_MODE = prod
            I_AM_BEING_UNSAFE_RUNNING_AS_ROOT = true
            [server]
            HTTP_ADDR = 127.0.0.1
            HTTP_PORT = %1$d
            ROOT_URL = http://127.0.0.1:%1$d/
            LOCAL_ROOT_URL = http://127.0.0.1:%1$d/
            DISABLE_SSH = true
            OFFLINE_MODE = true
            [database]
            DB_TYPE = sqlite3
            SQLITE_JOURNAL_MODE = WAL
            SQLITE_TIMEOUT = 10000
            [security]
            INSTALL_LOCK = true
            [oauth2]
            JWT_SIGNING_ALGORITHM = HS256
            INVALIDATE_REFRESH_TOKENS = true
            [webhook]
            ALLOWED_HOST_LIST = loopback
            [cron]
            ENABLED = false
            [cron.update_checker]
            ENABLED = false
            [log]
            LEVEL = Warn
            """;

    private final HttpClient client =
            HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();
    private final Path folder;
    private final int port;
    private final String token;
    private final Process server;
    private final Thread stopAtExit;

    private GiteaServer() throws IOException, InterruptedException {
        folder = Files.createTempDirectory("patchbay-gitea");
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        Files.writeString(folder.resolve("app.ini"), SETTINGS.formatted(port));
        run("migrate");
        run(
                "admin",
                "user",
                "create",
                "--admin",
                "--username",
                USER,
                "--password",
                PASSWORD,
                "--email",
                "tester@example.com",
                "--must-change-password=false");
        String printed = run("admin", "user", "generate-access-token", "--username", USER, "--scopes", "all", "--raw")
                .strip();
        token = printed.substring(printed.lastIndexOf('\n') + 1);
        server = command("web").start();
        stopAtExit = new Thread(server::destroyForcibly);
        Runtime.getRuntime().addShutdownHook(stopAtExit);
    }

    /** Returns once the server answers. */
    public static GiteaServer start() throws IOException, InterruptedException {
        GiteaServer gitea = new GiteaServer();
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (true) {
            try {
                gitea.api("GET", "/version", "");
                return gitea;
            } catch (IOException notYet) {
                if (gitea.server.waitFor(100, TimeUnit.MILLISECONDS) || System.nanoTime() > deadline) {
                    String output = gitea.output();
                    gitea.close();
                    throw new IOException("Gitea did not start: " + output, notYet);
                }
            }
        }
    }

    /** Without a slash at its end. */
    public String url() {
        return "http://127.0.0.1:" + port;
    }

    /** An access token of {@link #USER} with every scope. */
    public String token() {
        return token;
    }

    /** Calls a path below {@code /api/v1} as {@link #USER}, without Patchbay, and returns the body of a 2xx reply. */
    public String api(String method, String path, String json) throws IOException, InterruptedException {
        HttpResponse<String> reply = client.send(
                HttpRequest.newBuilder(URI.create(url() + "/api/v1" + path))
                        .header("Authorization", "token " + token)
                        .header("Content-Type", "application/json")
                        .timeout(PATIENCE)
                        .method(method, HttpRequest.BodyPublishers.ofString(json))
                        .build(),
                HttpResponse.BodyHandlers.ofString());
        if (reply.statusCode() / 100 != 2) {
            throw new IOException(method + " " + path + " answered " + reply.statusCode() + ": " + reply.body());
        }
        return reply.body();
    }

    private String run(String... arguments) throws IOException, InterruptedException {
        Process process = command(arguments).start();
        if (!process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS) || process.exitValue() != 0) {
            process.destroyForcibly();
            throw new IOException("gitea " + arguments[0] + " failed: " + output());
        }
        return output();
    }

    private ProcessBuilder command(String... arguments) {
        List<String> words = new ArrayList<>(List.of(
                Objects.requireNonNull(System.getProperty(PROPERTY), PROPERTY),
                "--work-path",
                folder.toString(),
                "--config",
                folder.resolve("app.ini").toString()));
        words.addAll(List.of(arguments));
        ProcessBuilder command = new ProcessBuilder(words)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("output").toFile());
        command.environment().put("HOME", folder.toString());
        return command;
    }

    private String output() throws IOException {
        return Files.readString(folder.resolve("output"));
    }

    @Override
    public void close() throws IOException {
        server.destroyForcibly().onExit().join();
        Runtime.getRuntime().removeShutdownHook(stopAtExit);
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.deleteIfExists(file);
            }
        }
    }
}
