/** How payloads, outputs and event data are validated and stored as JSON. Not API. */
@NullMarked
package dev.patchbay.workflows.internal.json;

import org.jspecify.annotations.NullMarked;
