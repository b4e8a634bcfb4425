/** The UDP, TCP and TLS listeners. */
@NullMarked
package io.pathdelay.collector.listen;

import org.jspecify.annotations.NullMarked;
