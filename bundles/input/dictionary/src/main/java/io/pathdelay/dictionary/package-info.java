/**
 * What IPFIX fields mean, and the only way from fields to a delay record: an input describes its layout as {@link
 * io.pathdelay.dictionary.Field}s, gets a {@link io.pathdelay.dictionary.RecordPlan} from the {@link
 * io.pathdelay.dictionary.Catalogue}, and runs it with a {@link io.pathdelay.dictionary.RecordReader}.
 */
@NullMarked
package io.pathdelay.dictionary;

import org.jspecify.annotations.NullMarked;
