/** Not API: creates, lists, updates and deletes connections. */
@NullMarked
package dev.patchbay.internal.connection;

import org.jspecify.annotations.NullMarked;
