/** A stand-in for OpenNMS that follows its contract. It meets the plugin only through OpenNMS's own interfaces. */
@NullMarked
package io.pathdelay.host;

import org.jspecify.annotations.NullMarked;
