/** Keeps delay records in Elasticsearch. */
@NullMarked
package io.pathdelay.store.elasticsearch;

import org.jspecify.annotations.NullMarked;
