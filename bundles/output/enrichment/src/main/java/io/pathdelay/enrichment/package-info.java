/** Puts each record's delay on the flow document that OpenNMS wrote for it. */
@NullMarked
package io.pathdelay.enrichment;

import org.jspecify.annotations.NullMarked;
