/** Not part of the API. It may change in any release. */
@NullMarked
package dev.patchbay.providers.internal;

import org.jspecify.annotations.NullMarked;
