/** Not API: OAuth's way through the browser: the redirect, and the callback that stores the grant. */
@NullMarked
package dev.patchbay.internal.authorization;

import org.jspecify.annotations.NullMarked;
