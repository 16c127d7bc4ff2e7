/** Not API: decrypted connections, and the cache that keeps them. */
@NullMarked
package dev.patchbay.internal.cache;

import org.jspecify.annotations.NullMarked;
