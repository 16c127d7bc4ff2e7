/** What the packages below share. Not part of the API. */
@NullMarked
package dev.patchbay.triggers.internal;

import org.jspecify.annotations.NullMarked;
