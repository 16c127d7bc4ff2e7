/** Declares which of a provider's records can be kept in sync, and how they are fetched. The syncs module runs them. */
@NullMarked
package dev.patchbay.sync;

import org.jspecify.annotations.NullMarked;
