/** Names, interface addresses and links from OpenNMS's database, cached so that no caller waits for it. */
@NullMarked
package io.pathdelay.opennms.inventory;

import org.jspecify.annotations.NullMarked;
