/** What an operator can see of the plugin's work: counters, exporters and the state of each part. */
@NullMarked
package io.pathdelay.core.status;

import org.jspecify.annotations.NullMarked;
