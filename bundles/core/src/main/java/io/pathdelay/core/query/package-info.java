/** Turns what people type, in the shell or in a URL, into queries for the store. */
@NullMarked
package io.pathdelay.core.query;

import org.jspecify.annotations.NullMarked;
