/** Opens subscriptions, runs their triggers' code, stores their events and reports their health. Not part of the API. */
@NullMarked
package dev.patchbay.triggers.internal.subscription;

import org.jspecify.annotations.NullMarked;
