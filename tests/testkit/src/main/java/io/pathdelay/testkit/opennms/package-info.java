/** OpenNMS's flow messages and documents, read from its recorded output or simulated by its contract. */
@NullMarked
package io.pathdelay.testkit.opennms;

import org.jspecify.annotations.NullMarked;
