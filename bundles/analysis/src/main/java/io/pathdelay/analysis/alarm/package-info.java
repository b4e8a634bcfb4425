/** Objectives, and the alarms that breaches and changes raise. */
@NullMarked
package io.pathdelay.analysis.alarm;

import org.jspecify.annotations.NullMarked;
