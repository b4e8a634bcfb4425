/** Serves the REST API inside OpenNMS, whose own login guards it. */
@NullMarked
package io.pathdelay.web.jaxrs;

import org.jspecify.annotations.NullMarked;
