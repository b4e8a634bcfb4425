/** Sends alarms to Alertmanager and to webhooks. */
@NullMarked
package io.pathdelay.notify;

import org.jspecify.annotations.NullMarked;
