/**
 * Totals as bytes, so that every store keeps and answers them in the same way. {@code PackedTotals} turns records into
 * blocks and merges blocks, {@code TotalsPlan} says which blocks a query needs, and {@code BlockReader} answers it from
 * them. Shared between the bundles of Path Delay; not API.
 */
@NullMarked
package io.pathdelay.core.totals.packed;

import org.jspecify.annotations.NullMarked;
