/** How alarms reach people. Shared between our own bundles; not API. */
@NullMarked
package io.pathdelay.core.alarms;

import org.jspecify.annotations.NullMarked;
