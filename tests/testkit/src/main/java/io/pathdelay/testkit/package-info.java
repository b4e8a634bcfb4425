/** What the tests of several modules share. None of it ships. */
@NullMarked
package io.pathdelay.testkit;

import org.jspecify.annotations.NullMarked;
