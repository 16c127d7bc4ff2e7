/** Not API: keeps access tokens fresh, with one refresh for all callers on all nodes. */
@NullMarked
package dev.patchbay.internal.token;

import org.jspecify.annotations.NullMarked;
