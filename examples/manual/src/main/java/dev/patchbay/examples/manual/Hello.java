package dev.patchbay.examples.manual;

import dev.patchbay.Action;
import dev.patchbay.Connector;
import dev.patchbay.ConnectorManager;
import dev.patchbay.ScopedConnectors;
import dev.patchbay.adapters.memory.MemoryAdapter;
import dev.patchbay.crypto.Keyring;
import dev.patchbay.crypto.Secret;
import jakarta.validation.constraints.NotBlank;

public class Hello {
    record Chat(Secret botToken, @NotBlank String chatId) {}

    record Message(@NotBlank String text) {}

    public static void main(String[] args) {
        Action<Chat, Message, String> send = Action.builder("send", Chat.class, Message.class, String.class)
                .handler((ctx, message) -> message.text() + " from " + ctx.config())
                .build();
        Connector<Chat> chat =
                Connector.builder("chat", Chat.class).action(send).build();

        try (ConnectorManager manager = ConnectorManager.builder()
                .adapter(MemoryAdapter.create()) // or JdbcAdapter.create(dataSource)
                .keyring(Keyring.fromSecret("use Keyring.fromEnvironment() in production"))
                .scope("organization")
                .connector(chat)
                .build()) {
            ScopedConnectors acme = manager.scope("organization", "acme");
            acme.connect(chat, new Chat(Secret.of("123:abc"), "42"));
            System.out.println(acme.call(chat, send, new Message("Hello")));
            // Hello from Chat[botToken=********, chatId=42]
        }
    }
}
