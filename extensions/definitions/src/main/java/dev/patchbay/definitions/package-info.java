/** Connectors that are described in a YAML or JSON file. Start with {@link dev.patchbay.definitions.ConnectorFile}. */
@NullMarked
package dev.patchbay.definitions;

import org.jspecify.annotations.NullMarked;
