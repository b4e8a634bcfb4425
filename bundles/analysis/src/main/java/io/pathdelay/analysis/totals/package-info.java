/** Step 1: reads a store's totals into tables, as finely as the bound on memory allows. */
@NullMarked
package io.pathdelay.analysis.totals;

import org.jspecify.annotations.NullMarked;
