/** Routing, and the routes that are always there. */
@NullMarked
package io.pathdelay.web.internal;

import org.jspecify.annotations.NullMarked;
