/** Puts the dashboard into OpenNMS's menu. */
@NullMarked
package io.pathdelay.dashboard;

import org.jspecify.annotations.NullMarked;
