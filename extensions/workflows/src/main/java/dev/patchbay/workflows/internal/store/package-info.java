/** The ids and names under which a tenant's runs are stored. Not API. */
@NullMarked
package dev.patchbay.workflows.internal.store;

import org.jspecify.annotations.NullMarked;
