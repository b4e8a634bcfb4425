/** Replies as trees of maps, lists, text and numbers. REST and {@code --format json} write the same trees. */
@NullMarked
package io.pathdelay.core.view;

import org.jspecify.annotations.NullMarked;
