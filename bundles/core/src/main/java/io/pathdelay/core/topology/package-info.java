/** What the analysis and its host tell each other about links. Shared between the bundles of Path Delay; not API. */
@NullMarked
package io.pathdelay.core.topology;

import org.jspecify.annotations.NullMarked;
