/** Each link's delay as a resource graph of its sending node. */
@NullMarked
package io.pathdelay.opennms.graphs;

import org.jspecify.annotations.NullMarked;
