/** The plugin's entry in OpenNMS's health check. */
@NullMarked
package io.pathdelay.opennms;

import org.jspecify.annotations.NullMarked;
