/** Storage in MongoDB. */
@NullMarked
package dev.patchbay.adapters.mongodb;

import org.jspecify.annotations.NullMarked;
