/** Remembers which records the application has, as ids and fingerprints. Not API. */
@NullMarked
package dev.patchbay.syncs.internal;

import org.jspecify.annotations.NullMarked;
