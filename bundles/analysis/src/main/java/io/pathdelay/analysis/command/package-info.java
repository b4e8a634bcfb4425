/** The shell commands of the analysis. */
@NullMarked
package io.pathdelay.analysis.command;

import org.jspecify.annotations.NullMarked;
