/** Where events come from: polls, schedules, webhooks and listeners. Not part of the API. */
@NullMarked
package dev.patchbay.triggers.internal.source;

import org.jspecify.annotations.NullMarked;
