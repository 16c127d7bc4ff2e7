/** When a run is woken: its job, its workflow's limits, and the connections that it waits for. Not API. */
@NullMarked
package dev.patchbay.workflows.internal.scheduling;

import org.jspecify.annotations.NullMarked;
