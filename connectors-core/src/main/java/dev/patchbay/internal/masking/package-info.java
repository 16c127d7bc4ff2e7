/** Not API: takes secrets out of text, JSON, exceptions and logs. */
@NullMarked
package dev.patchbay.internal.masking;

import org.jspecify.annotations.NullMarked;
