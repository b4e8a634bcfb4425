/** Joins steps 1 to 4: the totals, links and routes of one question, and which of them its filters select. */
@NullMarked
package io.pathdelay.analysis.network;

import org.jspecify.annotations.NullMarked;
