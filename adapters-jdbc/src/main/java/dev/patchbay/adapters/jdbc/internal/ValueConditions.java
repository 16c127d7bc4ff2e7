package dev.patchbay.adapters.jdbc.internal;

import dev.patchbay.adapters.jdbc.internal.ValueTable.Expiry;
import dev.patchbay.spi.ValueKey;
import java.util.List;

/**
 * Picks values so that the primary key is used. The components are an adapter's names for the columns or attributes;
 * {@code content} has the same name in both.
 *
 * @param key scope, identity, namespace and name
 */
public record ValueConditions(List<String> key, String expiresAt) {
    public Conditions within(KeyRange range) {
        Conditions where = new Conditions();
        List<String> fixed = range.fixed();
        for (int part = 0; part < fixed.size(); part++) {
            where.and(key.get(part) + " =", fixed.get(part));
        }
        if (fixed.size() < key.size()) {
            String next = key.get(fixed.size());
            where.and(next + " >", range.after())
                    .and(next + " >=", range.from())
                    .and(next + " <", range.before());
        }
        return where;
    }

    public Conditions live(KeyRange range, long now) {
        return live(within(range), now);
    }

    /** "+ 0" keeps planners off the expiry index, with which every page would sort all live values. */
    public Conditions live(Conditions where, long now) {
        return where.and(expiresAt + " + 0 >", now);
    }

    public Conditions holding(ValueKey valueKey, String text, long now) {
        return live(KeyRange.of(valueKey), now).and("content =", text);
    }

    /** For two plain comparisons, PostgreSQL would expect so few rows to be left that it reads the table first. */
    public Conditions expiring(Conditions where, Expiry expiry) {
        return where.andWithoutIndex(
                new Conditions().and(expiresAt + " >", expiry.after()).and(expiresAt + " <=", expiry.until()));
    }
}
