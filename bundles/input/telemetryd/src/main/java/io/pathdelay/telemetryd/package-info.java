/** The plugin's two hooks into OpenNMS's flow pipeline. They run on its threads: they never block, and never throw. */
@NullMarked
package io.pathdelay.telemetryd;

import org.jspecify.annotations.NullMarked;
