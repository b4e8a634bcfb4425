/** The connection to Elasticsearch, and what the store and the enrichment write alike. */
@NullMarked
package io.pathdelay.elasticsearch;

import org.jspecify.annotations.NullMarked;
