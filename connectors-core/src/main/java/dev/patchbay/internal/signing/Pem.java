package dev.patchbay.internal.signing;

import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;

/** Reads PEM as people paste it: with its line breaks, with spaces or {@code \n} in their place, or with none. */
final class Pem {
    private static final Pattern BLOCK = Pattern.compile("-----BEGIN ([A-Z0-9 ]{1,40})-----([^-]*+)-----END ");

    private Pem() {}

    /** The decoded content of one block, and its label, such as {@code RSA PRIVATE KEY}. */
    static final class Block {
        final String label;
        final byte[] content;

        private Block(String label, String base64) {
            this.label = label;
            this.content = Base64.getDecoder()
                    .decode(base64.replaceAll("\\\\+[nr]|[\\s\\h]", "").replace("\\/", "/"));
        }
    }

    /** The blocks whose label ends like this. Throws {@code IllegalArgumentException} if one is not Base64. */
    static List<Block> blocks(String text, String labelEnd) {
        return BLOCK.matcher(text)
                .results()
                .filter(found -> found.group(1).endsWith(labelEnd))
                .map(found -> new Block(found.group(1), found.group(2)))
                .toList();
    }
}
