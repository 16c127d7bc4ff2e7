/** Not API: verifies webhook deliveries, and hands their events on. */
@NullMarked
package dev.patchbay.internal.webhook;

import org.jspecify.annotations.NullMarked;
