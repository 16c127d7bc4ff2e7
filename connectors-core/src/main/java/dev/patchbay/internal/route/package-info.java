/** Not API: the URLs below the base URL, and the replies that outsiders get there. */
@NullMarked
package dev.patchbay.internal.route;

import org.jspecify.annotations.NullMarked;
