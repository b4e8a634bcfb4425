/** Joins the nodes' reports on a flow into its path, and the paths into links. */
@NullMarked
package io.pathdelay.analysis.path;

import org.jspecify.annotations.NullMarked;
