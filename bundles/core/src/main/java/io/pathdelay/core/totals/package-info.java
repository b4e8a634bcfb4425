/**
 * Totals of delay records by interface, class and prefix, which is all that the analysis reads of a store. Shared
 * between the bundles of Path Delay; not API.
 */
@NullMarked
package io.pathdelay.core.totals;

import org.jspecify.annotations.NullMarked;
