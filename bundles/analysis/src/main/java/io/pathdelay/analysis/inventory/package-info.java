/** The wiring that an operator writes down. */
@NullMarked
package io.pathdelay.analysis.inventory;

import org.jspecify.annotations.NullMarked;
