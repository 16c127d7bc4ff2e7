package dev.patchbay.workflows.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.regex.Pattern;

/** Makes users' text fit for messages, logs and the names of stored values. */
public final class Texts {
    private static final Pattern BREAKS = Pattern.compile("[\\p{Cc}\\p{Cf}\\p{Zl}\\p{Zp}]");

    private Texts() {}

    public static String oneLine(String text, int maxLength) {
        String cut = text.length() > maxLength ? text.substring(0, maxLength) + "..." : text;
        return BREAKS.matcher(cut).replaceAll(" ");
    }

    public static String quote(String text) {
        return "'" + oneLine(text, 80) + "'";
    }

    /** Returns 40 hex digits. Each part is hashed with its length, so ("ab", "c") and ("a", "bc") differ. */
    public static String hash(String... parts) {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            for (String part : parts) {
                digest.update((part.length() + ":").getBytes(UTF_8));
                // Hash each char, because an encoder would turn every lone surrogate into the same byte.
                part.chars().forEach(unit -> digest.update(new byte[] {(byte) (unit >> 8), (byte) unit}));
            }
            return HexFormat.of().formatHex(digest.digest(), 0, 20);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JDK has SHA-256", e);
        }
    }
}
