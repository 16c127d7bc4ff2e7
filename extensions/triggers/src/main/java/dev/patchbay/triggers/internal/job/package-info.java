/** Durable jobs on db-scheduler, and how they share a node's threads. Not part of the API. */
@NullMarked
package dev.patchbay.triggers.internal.job;

import org.jspecify.annotations.NullMarked;
