/** Runs shell commands without Karaf. */
@NullMarked
package io.pathdelay.testkit.shell;

import org.jspecify.annotations.NullMarked;
