package io.pathdelay.ipfix;

import java.time.Duration;

/**
 * The most state that decoders keep. Decoders that share an instance share its budgets.
 *
 * @param templateFields counts a template as its fields plus {@link Layout#OVERHEAD_FIELDS}
 * @param optionValues names, selectors and observation domains
 */
public record Limits(int exporters, Budget templateFields, Budget heldBytes, Budget optionValues) {
    static final int MAX_FIELDS_PER_TEMPLATE = 2048;
    static final int MAX_STREAMS_PER_EXPORTER = 128;
    static final int MAX_LIST_DEPTH = 4;

    /** Longer than the slowest usual template refresh. */
    static final Duration HOLD_TIME = Duration.ofMinutes(35);

    static final Duration EXPORTER_IDLE_TIME = Duration.ofDays(1);

    private static final int BYTES_PER_FIELD = 112;
    private static final int BYTES_PER_OPTION_VALUE = 400;

    /** Limits under which all state together stays below a quarter of the heap. */
    public static Limits forHeap(long heapBytes) {
        return new Limits(
                10_000,
                new Budget(heapBytes / 8 / BYTES_PER_FIELD, 100_000),
                new Budget(heapBytes / 32, 4 << 20),
                new Budget(heapBytes / 16 / BYTES_PER_OPTION_VALUE, 20_000));
    }

    public static Limits forThisHeap() {
        return forHeap(Runtime.getRuntime().maxMemory());
    }
}
