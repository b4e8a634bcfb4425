/** What the Kafka client needs of snappy-java in order to read, without native code. */
@NullMarked
package org.xerial.snappy;

import org.jspecify.annotations.NullMarked;
