/** Alarms as OpenNMS events. No other part of the analysis needs the Integration API. */
@NullMarked
package io.pathdelay.analysis.events;

import org.jspecify.annotations.NullMarked;
