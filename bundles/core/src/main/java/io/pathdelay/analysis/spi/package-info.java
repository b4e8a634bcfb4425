/** Where other bundles join the alarms: to pass them on, or to keep their state where several instances share it. */
@NullMarked
package io.pathdelay.analysis.spi;

import org.jspecify.annotations.NullMarked;
