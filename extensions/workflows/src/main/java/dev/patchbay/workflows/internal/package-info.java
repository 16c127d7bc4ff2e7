/** Checks of definitions, and the handling of texts and errors. Not API. */
@NullMarked
package dev.patchbay.workflows.internal;

import org.jspecify.annotations.NullMarked;
