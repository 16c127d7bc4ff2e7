package dev.patchbay.acceptance.core;

import static dev.patchbay.acceptance.support.Chats.CHAT;
import static dev.patchbay.acceptance.support.Chats.WHO_AM_I;
import static dev.patchbay.acceptance.support.Chats.config;
import static dev.patchbay.acceptance.support.Failures.assertCode;
import static dev.patchbay.error.ErrorCode.CONNECTOR_DECRYPT_FAILED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_HOOK_FAILED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.Action;
import dev.patchbay.Connector;
import dev.patchbay.ConnectorManager;
import dev.patchbay.Maintenance;
import dev.patchbay.ScopedConnectors;
import dev.patchbay.Webhook;
import dev.patchbay.acceptance.support.Chats;
import dev.patchbay.acceptance.support.Chats.Chat;
import dev.patchbay.acceptance.support.Race;
import dev.patchbay.acceptance.support.Rig;
import dev.patchbay.action.Result;
import dev.patchbay.adapters.jdbc.JdbcAdapter;
import dev.patchbay.connection.Connection;
import dev.patchbay.connection.ConnectionKey;
import dev.patchbay.connection.ConnectionStatus;
import dev.patchbay.connection.ConnectorContext;
import dev.patchbay.crypto.CipherHook;
import dev.patchbay.crypto.Keyring;
import dev.patchbay.crypto.Secret;
import dev.patchbay.schema.Json;
import dev.patchbay.spi.StoredConnection;
import dev.patchbay.testsupport.CountingDataSource;
import dev.patchbay.testsupport.TestDatabase;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

class EncryptionTest {
    record Pair(Secret left, Secret right) {}

    record Login(String user, String password, Integer pin) {}

    record Nested(List<Login> logins, Map<String, List<Secret>> keys) {}

    private static final Keyring OLD = Keyring.fromSecret(Rig.SECRET);
    private static final Keyring NEW = Keyring.fromSecret("another-secret-of-at-least-32-characters");

    @AutoClose
    private final Rig memory = Rig.inMemory();

    @Test
    void connect_secretsAtDepthAndByName_areSealedAndMasked() {
        Connector<Nested> nested =
                Connector.builder("nested", Nested.class).encrypt("pin").build();
        ConnectorManager manager =
                memory.start(memory.builder().connector(nested).encrypt("password"));
        Nested config = new Nested(
                List.of(new Login("ada", "MARK-password", 918273645)), Map.of("a/b~c", List.of(Secret.of("MARK-key"))));

        Connection<Nested> connection = manager.scope("organization", "acme").connect(nested, config);

        assertThat(row(connection.key()).data()).contains("ada").doesNotContain("MARK-", "918273645");
        assertThat(connection.config())
                .isEqualTo(new Nested(
                        List.of(new Login("ada", Secret.MASK, null)),
                        Map.of("a/b~c", List.of(Secret.of(Secret.MASK)))));
        manager.scope("organization", "acme").update(nested, connection.config());
        assertThat(manager.extension("test")
                        .<Nested, Nested>run(nested, connection.key(), CONNECTOR_HOOK_FAILED, ConnectorContext::config))
                .isEqualTo(config);
    }

    @Test
    void get_fieldBecameSecretLater_isMaskedAndSealedByTheNextUpdate() {
        ConnectionKey key =
                memory.acme(CHAT).connect(CHAT, config("token", "MARK-room")).key();
        ScopedConnectors acme = memory.acme(Chats.builder().encrypt("room").build());

        assertThat(acme.get(CHAT).orElseThrow().config().room()).isEqualTo(Secret.MASK);
        acme.update("chat", Json.object());

        assertThat(row(key).data()).doesNotContain("MARK-");
        assertThat(acme.call(CHAT, WHO_AM_I, null)).isEqualTo("token@MARK-room");
    }

    @Test
    void call_ciphertextMovedToAnotherTenantOrField_doesNotOpen() {
        Connector<Pair> pair = Connector.builder("pair", Pair.class).build();
        ConnectorManager manager = memory.manager(pair);
        Pair config = new Pair(Secret.of("left"), Secret.of("right"));
        ConnectionKey acme =
                manager.scope("organization", "acme").connect(pair, config).key();
        ConnectionKey globex =
                manager.scope("organization", "globex").connect(pair, config).key();

        overwrite(globex, row(acme).data());
        overwrite(
                acme,
                row(acme)
                        .data()
                        .replace("/left", "/swap")
                        .replace("/right", "/left")
                        .replace("/swap", "/right"));

        assertCode(
                CONNECTOR_DECRYPT_FAILED, () -> manager.scope(globex.tenant()).credential(pair));
        assertCode(CONNECTOR_DECRYPT_FAILED, () -> manager.scope(acme.tenant()).credential(pair));
    }

    @Test
    void anyOperation_wrongKey_leavesTheRowAsItWas() {
        Connector<Chat> chat = Chats.builder()
                .webhook(Webhook.builder(Chat.class, JsonNode.class)
                        .unsigned()
                        .handler((ctx, event) -> {})
                        .build())
                .build();
        ConnectionKey key =
                memory.acme(chat).connect(chat, config("token", "room")).key();
        StoredConnection before = row(key);
        ConnectorManager wrong = memory.start(memory.builder(NEW).connector(chat));
        ScopedConnectors acme = wrong.scope(key.tenant());

        assertCode(CONNECTOR_DECRYPT_FAILED, () -> acme.call(chat, WHO_AM_I, null));
        assertCode(CONNECTOR_DECRYPT_FAILED, () -> acme.update(chat, config("new", "new")));
        assertCode(CONNECTOR_DECRYPT_FAILED, () -> acme.rotateWebhookUrl(chat));
        assertThat(wrong.maintenance().reencrypt()).isEqualTo(new Maintenance.Progress(0, 1, null));

        assertThat(row(key)).isEqualTo(before);
        assertThat(acme.get(chat).orElseThrow().status()).isEqualTo(ConnectionStatus.ACTIVE);
    }

    @ParameterizedTest
    @MethodSource(Rig.ALL)
    void reencrypt_inStepsBesideLiveWrites_losesNothingAndFreesTheOldKey(Rig rig) throws Exception {
        Action<Chat, Void, String> count = Chats.action(
                "count",
                ctx -> ctx.config().token().reveal() + " " + ctx.state().increment("calls", 1));
        Connector<Chat> chat = Chats.builder().action(count).build();
        List<String> accounts =
                IntStream.range(0, 12).mapToObj(number -> "a" + number).toList();
        ScopedConnectors before = rig.acme(chat);
        for (String account : accounts) {
            before.account(account).connect(chat, config("old", "room"));
            before.account(account).call(chat, count, null);
        }
        List<String> busy = accounts.subList(0, 6);
        Supplier<ConnectorManager> rotating =
                () -> rig.start(rig.builder(NEW.alsoReading(OLD)).connector(chat));
        ConnectorManager live = rotating.get();
        ConnectorManager resumed = rotating.get();
        String cursor = live.maintenance().reencrypt(null, 2).next();

        assertThat(Race.of(2, number -> {
                    for (String next = cursor; number == 0 && next != null; ) {
                        next = resumed.maintenance().reencrypt(next, 2).next();
                    }
                    for (String account : number == 1 ? busy : List.<String>of()) {
                        ScopedConnectors acme =
                                live.scope("organization", "acme").account(account);
                        acme.update(chat, config("new", "room"));
                        acme.call(chat, count, null);
                    }
                    return true;
                }))
                .allMatch(Result::succeeded);

        assertThat(live.maintenance().reencrypt()).isEqualTo(new Maintenance.Progress(0, 0, null));
        ScopedConnectors after = rig.start(rig.builder(NEW).connector(chat)).scope("organization", "acme");
        assertThat(accounts)
                .allSatisfy(account -> assertThat(after.account(account).call(chat, count, null))
                        .isEqualTo(busy.contains(account) ? "new 3" : "old 2"));
    }

    @Test
    void reencrypt_onSql_commitsOnceForAPageOfRows() {
        Action<Chat, Void, String> count =
                Chats.action("count", ctx -> "" + ctx.state().increment("calls", 1));
        Connector<Chat> chat = Chats.builder().action(count).build();
        try (Rig rig = Rig.on(TestDatabase.Kind.H2)) {
            ScopedConnectors acme = rig.acme(chat);
            for (int number = 0; number < 30; number++) {
                acme.account("a" + number).connect(chat, config("old", "room"));
                acme.account("a" + number).call(chat, count, null);
            }
            CountingDataSource counted = new CountingDataSource(rig.database().dataSource());
            ConnectorManager rotating =
                    rig.start(rig.builder(JdbcAdapter.create(counted.dataSource()), NEW.alsoReading(OLD))
                            .connector(chat));
            counted.reset();

            assertThat(rotating.maintenance().reencrypt().rewritten()).isEqualTo(60);
            assertThat(counted.statements()).hasSize(4);
            assertThat(counted.commits()).isEqualTo(2);
        }
    }

    @Test
    void reencrypt_toAVault_handsItEverySecret() {
        Map<String, byte[]> vault = new ConcurrentHashMap<>();
        Keyring kms = Keyring.fromCipher("vault", new CipherHook() {
            @Override
            public byte[] encrypt(byte[] plaintext, byte[] associatedData) {
                vault.put(Arrays.toString(associatedData), plaintext);
                return new byte[1];
            }

            @Override
            public byte[] decrypt(byte[] ciphertext, byte[] associatedData) {
                return vault.get(Arrays.toString(associatedData));
            }
        });
        memory.acme(CHAT).connect(CHAT, config("hunter2", "room"));

        assertThat(memory.start(memory.builder(kms.alsoReading(OLD)).connector(CHAT))
                        .maintenance()
                        .reencrypt()
                        .rewritten())
                .isEqualTo(1);

        assertThat(memory.start(memory.builder(kms).connector(CHAT))
                        .scope("organization", "acme")
                        .call(CHAT, WHO_AM_I, null))
                .isEqualTo("hunter2@room");
        assertThat(vault).hasSize(1);
    }

    private StoredConnection row(ConnectionKey key) {
        return memory.adapter().connections().find(key).orElseThrow();
    }

    private void overwrite(ConnectionKey key, String data) {
        StoredConnection row = row(key);
        memory.adapter()
                .connections()
                .update(
                        new StoredConnection(
                                row.id(),
                                key,
                                row.version() + 1,
                                row.status(),
                                null,
                                null,
                                data,
                                row.createdAt(),
                                row.updatedAt()),
                        row.version());
    }
}
