/** Keeps the application's copy of each tenant's records up to date. Start at {@link dev.patchbay.syncs.Syncs}. */
@NullMarked
package dev.patchbay.syncs;

import org.jspecify.annotations.NullMarked;
