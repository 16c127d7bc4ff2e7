/** The JDBC layer, dialects and migrator that Patchbay's SQL modules share. This is not API, and may change at any time. */
@NullMarked
package dev.patchbay.adapters.jdbc.internal;

import org.jspecify.annotations.NullMarked;
