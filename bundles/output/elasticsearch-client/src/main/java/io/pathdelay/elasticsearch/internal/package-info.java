/** Finds out where Elasticsearch is, and keeps the connection. */
@NullMarked
package io.pathdelay.elasticsearch.internal;

import org.jspecify.annotations.NullMarked;
