/** What a store of delay records does, and the questions that it answers. */
@NullMarked
package io.pathdelay.core.store;

import org.jspecify.annotations.NullMarked;
