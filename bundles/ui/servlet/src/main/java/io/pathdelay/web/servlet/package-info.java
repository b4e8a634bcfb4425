/** Serves the REST API from Karaf's own web server, with Karaf's logins. */
@NullMarked
package io.pathdelay.web.servlet;

import org.jspecify.annotations.NullMarked;
