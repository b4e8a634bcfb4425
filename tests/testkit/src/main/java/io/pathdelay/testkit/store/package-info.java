/** What every store must do, and a plain store in memory that does it. */
@NullMarked
package io.pathdelay.testkit.store;

import org.jspecify.annotations.NullMarked;
