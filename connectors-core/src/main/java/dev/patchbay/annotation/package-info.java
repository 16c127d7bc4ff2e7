/** Marks on Patchbay's own API. */
@NullMarked
package dev.patchbay.annotation;

import org.jspecify.annotations.NullMarked;
