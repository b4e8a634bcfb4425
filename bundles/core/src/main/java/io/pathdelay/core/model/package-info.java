/** Delay records and their parts. All of it is immutable. */
@NullMarked
package io.pathdelay.core.model;

import org.jspecify.annotations.NullMarked;
