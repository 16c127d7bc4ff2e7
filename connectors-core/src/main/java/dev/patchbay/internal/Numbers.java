package dev.patchbay.internal;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;

/** Writes numbers as providers read them, and recognises a whole number that was written with a point. */
public final class Numbers {
    // Enough for any double. Without a bound, 1e999999999 would unfold to a gigabyte.
    private static final int MAX_SCALE = 400;
    private static final Pattern DECIMAL = Pattern.compile("[+-]?\\d{1,400}(\\.\\d{1,400})?([eE][+-]?\\d{1,3})?");

    private Numbers() {}

    /** The number without an exponent. One that has none keeps its digits, so an amount of 2.50 stays so. */
    public static String plain(Number number) {
        String text = number.toString();
        if (text.indexOf('E') < 0) {
            return text;
        }
        BigDecimal value = number instanceof BigDecimal exact ? exact : new BigDecimal(text).stripTrailingZeros();
        return Math.abs((long) value.scale()) <= MAX_SCALE ? value.toPlainString() : text;
    }

    /** Returns null unless the text is a decimal number of reasonable size. */
    public static @Nullable BigDecimal parse(String text) {
        return DECIMAL.matcher(text.strip()).matches() ? new BigDecimal(text.strip()) : null;
    }

    /** Returns the integer that text such as {@code 2.0} or {@code 1E+3} stands for, or null if it is none. */
    public static @Nullable JsonNode whole(String text) {
        BigDecimal value = parse(text);
        if (value == null || value.stripTrailingZeros().scale() > 0) {
            return null;
        }
        // The smallest kind of node, as the parser would choose, so that equal numbers give equal trees.
        BigInteger whole = value.toBigInteger();
        JsonNodeFactory nodes = JsonNodeFactory.instance;
        if (whole.bitLength() < Integer.SIZE) {
            return nodes.numberNode(whole.intValue());
        }
        return whole.bitLength() < Long.SIZE ? nodes.numberNode(whole.longValue()) : nodes.numberNode(whole);
    }
}
