/** Names for nodes, interfaces and customers. Records hold addresses and indexes; names are looked up when they are shown. */
@NullMarked
package io.pathdelay.core.names;

import org.jspecify.annotations.NullMarked;
