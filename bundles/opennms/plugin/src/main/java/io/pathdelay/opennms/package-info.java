/** What the plugin takes from and gives to OpenNMS through its Integration API: names and health. */
@NullMarked
package io.pathdelay.opennms;

import org.jspecify.annotations.NullMarked;
