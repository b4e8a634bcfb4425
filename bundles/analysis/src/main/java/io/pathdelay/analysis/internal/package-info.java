/** Joins the parts up for Blueprint. */
@NullMarked
package io.pathdelay.analysis.internal;

import org.jspecify.annotations.NullMarked;
