/** How inputs show packets to a meter, which makes delay records of them. For our own bundles only. */
@NullMarked
package io.pathdelay.core.packets;

import org.jspecify.annotations.NullMarked;
