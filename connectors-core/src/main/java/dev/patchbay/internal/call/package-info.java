/** Not API: runs a connector's code, in the context of one connection. */
@NullMarked
package dev.patchbay.internal.call;

import org.jspecify.annotations.NullMarked;
