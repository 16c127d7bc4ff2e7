package dev.patchbay.spring;

import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;

/**
 * The properties of the syncs module.
 *
 * @param maxDeletedShare The share of a sync's records that one pass may delete without approval: 0.5 by default.
 * @param maxRecords How many records one sync may have: 3,000,000 by default.
 */
@ConfigurationProperties("patchbay.syncs")
record SyncsProperties(
        @Nullable Double maxDeletedShare, @Nullable Integer maxRecords) {}
