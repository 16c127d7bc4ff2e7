/** How long to wait between attempts. */
@NullMarked
package dev.patchbay.retry;

import org.jspecify.annotations.NullMarked;
