/** Storage through Hibernate, in H2, PostgreSQL, MariaDB or MySQL. */
@NullMarked
package dev.patchbay.adapters.jpa;

import org.jspecify.annotations.NullMarked;
