/** Runs the built distribution as a user would. */
@NullMarked
package io.pathdelay.testkit.karaf;

import org.jspecify.annotations.NullMarked;
