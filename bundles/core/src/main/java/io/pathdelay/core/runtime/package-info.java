/** What every component runs on: its life cycle, services and files. Shared between our own bundles; not API. */
@NullMarked
package io.pathdelay.core.runtime;

import org.jspecify.annotations.NullMarked;
