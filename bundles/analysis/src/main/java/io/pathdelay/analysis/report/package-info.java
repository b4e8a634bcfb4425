/** What the analysis found, as replies and in words. */
@NullMarked
package io.pathdelay.analysis.report;

import org.jspecify.annotations.NullMarked;
