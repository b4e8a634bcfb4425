/** The service report: how well each objective was kept over a range. */
@NullMarked
package io.pathdelay.analysis.service;

import org.jspecify.annotations.NullMarked;
