/** Reading what people type and edit, and showing other people's text safely. */
@NullMarked
package io.pathdelay.core.text;

import org.jspecify.annotations.NullMarked;
