/** Keeps the dictionary in step with its settings, the operator's files and other bundles. Not exported. */
@NullMarked
package io.pathdelay.dictionary.internal;

import org.jspecify.annotations.NullMarked;
