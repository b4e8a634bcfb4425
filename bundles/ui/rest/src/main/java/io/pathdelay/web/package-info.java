/** The REST API, free of any web framework. A front hands it requests; other bundles add routes. */
@NullMarked
package io.pathdelay.web;

import org.jspecify.annotations.NullMarked;
