package dev.patchbay.definitions;

import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** Reads {@code sendToken}: where a token goes in place of {@code Authorization: Bearer}. */
final class SendToken {
    private SendToken() {}

    static void read(Setting way, BiConsumer<String, String> inHeader, Consumer<String> inQuery) {
        Setting send = way.get("sendToken");
        if (send.isPresent()) {
            send.allowOneOf("header", "query");
            send.get("query")
                    .word()
                    .ifPresentOrElse(
                            inQuery,
                            () -> send.apply(() -> inHeader.accept(
                                    send.require("header", "X-Token").word().orElse("X-Token"),
                                    send.get("prefix").text().orElse(""))));
        }
    }
}
