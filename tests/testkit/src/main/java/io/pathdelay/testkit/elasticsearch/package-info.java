/** A real Elasticsearch for tests, and what stands around it. None of it needs JUnit. */
@NullMarked
package io.pathdelay.testkit.elasticsearch;

import org.jspecify.annotations.NullMarked;
