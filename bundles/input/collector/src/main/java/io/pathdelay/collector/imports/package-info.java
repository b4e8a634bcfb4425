/** Imports capture files into the store. */
@NullMarked
package io.pathdelay.collector.imports;

import org.jspecify.annotations.NullMarked;
