/** Signs requests and JSON Web Tokens, and reads the keys and certificates for that. */
@NullMarked
package dev.patchbay.internal.signing;

import org.jspecify.annotations.NullMarked;
