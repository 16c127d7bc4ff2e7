/** What is stored of a subscription. The names and fields here are the stored format. Not part of the API. */
@NullMarked
package dev.patchbay.triggers.internal.store;

import org.jspecify.annotations.NullMarked;
