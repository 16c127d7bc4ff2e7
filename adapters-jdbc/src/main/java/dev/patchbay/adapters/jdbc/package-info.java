/** Storage in plain SQL, on H2, PostgreSQL, MariaDB and MySQL. */
@NullMarked
package dev.patchbay.adapters.jdbc;

import org.jspecify.annotations.NullMarked;
