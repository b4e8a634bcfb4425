/**
 * The adapter that telemetryd's configuration names. OpenNMS exits at boot if a configured adapter is missing, so this
 * bundle is in no feature: the plugin writes it into {@code etc}, beside that configuration.
 */
@NullMarked
package io.pathdelay.telemetryd;

import org.jspecify.annotations.NullMarked;
