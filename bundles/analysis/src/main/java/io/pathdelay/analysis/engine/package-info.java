/** One analysis of a selection, shared by all who ask about it. */
@NullMarked
package io.pathdelay.analysis.engine;

import org.jspecify.annotations.NullMarked;
