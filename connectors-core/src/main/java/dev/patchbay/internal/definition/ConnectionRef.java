package dev.patchbay.internal.definition;

import dev.patchbay.connection.ConnectionKey;

/** The connection that an operation is for, with its connector as now registered. */
public record ConnectionRef<C>(ConnectorSpec<C> spec, ConnectionKey key) {}
