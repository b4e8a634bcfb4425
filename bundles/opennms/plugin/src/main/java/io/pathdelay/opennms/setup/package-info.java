/** Changes OpenNMS's own files so that telemetryd feeds the plugin, and changes them back. */
@NullMarked
package io.pathdelay.opennms.setup;

import org.jspecify.annotations.NullMarked;
