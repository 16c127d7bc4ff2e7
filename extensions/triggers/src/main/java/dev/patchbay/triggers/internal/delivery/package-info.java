/** Hands stored events to the application's handlers. Not part of the API. */
@NullMarked
package dev.patchbay.triggers.internal.delivery;

import org.jspecify.annotations.NullMarked;
