package io.pathdelay.core.store;

import java.time.Instant;

/**
 * What the store remembers of an imported file, so that no record is imported twice.
 *
 * @param id SHA-256 of the unpacked content, in lower-case hex
 * @param bytes length of the unpacked content
 * @param name what the user called the file
 * @param reading the choices that decided how it was read; under others the same file gives other records
 * @param complete false while records are being written, and for good if that was cut short
 */
public record ImportEntry(String id, long bytes, String name, String reading, Instant importedAt, boolean complete) {
    public static final int MAX_LISTED = 10_000;
}
