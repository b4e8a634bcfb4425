/** The store of the standalone distribution, in an embedded DuckDB. */
@NullMarked
package io.pathdelay.store.duckdb;

import org.jspecify.annotations.NullMarked;
