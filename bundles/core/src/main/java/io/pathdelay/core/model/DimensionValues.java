package io.pathdelay.core.model;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A record's value, or none, for each {@link Dimension}. Addresses and numbers lie in one array, unboxed. Most of their
 * slots are 0, and those are left out, since queues hold very many records.
 */
@SuppressWarnings("EnumOrdinal") // Ordinals index memory only; nothing stores them.
public final class DimensionValues {
    /** The high and the low 64 bits. */
    private static final int SLOTS_PER_ADDRESS = 2;

    private static final int[] SLOT = new int[Dimension.ALL.size()];
    private static final int NUMBER_SLOTS;
    private static final int TEXT_SLOTS;

    static {
        int numbers = 0;
        int texts = 0;
        for (Dimension dimension : Dimension.ALL) {
            SLOT[dimension.ordinal()] = switch (dimension.kind()) {
                case ADDRESS -> {
                    int first = numbers;
                    numbers += SLOTS_PER_ADDRESS;
                    yield first;
                }
                case NUMBER -> numbers++;
                case TEXT, TEXT_SET -> texts++;
            };
        }
        if (numbers > Long.SIZE) {
            throw new IllegalStateException("The dimensions need more slots than a long has bits");
        }
        NUMBER_SLOTS = numbers;
        TEXT_SLOTS = texts;
    }

    private static final Object[] NO_TEXTS = new Object[TEXT_SLOTS];

    private final long present;

    /** A bit for each slot that is in {@link #numbers}. */
    private final long slots;

    private final long[] numbers;
    private final Object[] texts;

    /** 0 until it is first asked for. */
    private int hash;

    private DimensionValues(long present, long slots, long[] numbers, Object[] texts) {
        this.slots = slots;
        this.present = present;
        this.numbers = numbers;
        this.texts = texts;
    }

    public static Builder builder() {
        return new Builder();
    }

    public Builder toBuilder() {
        Builder builder = new Builder();
        builder.present = present;
        for (int slot = 0; slot < NUMBER_SLOTS; slot++) {
            builder.put(slot, get(slot));
        }
        builder.texts = texts.clone();
        return builder;
    }

    public boolean has(Dimension dimension) {
        return (present & bit(dimension)) != 0;
    }

    /** A bit for each dimension that has a value, at its ordinal. Ordinals may change with a release. */
    public long presentBits() {
        return present;
    }

    /** The value of a number that {@link #has} one. */
    public long number(Dimension dimension) {
        return get(SLOT[dimension.ordinal()]);
    }

    /** The first 64 bits of an address that {@link #has} a value. */
    public long addressHigh(Dimension dimension) {
        return get(SLOT[dimension.ordinal()]);
    }

    public long addressLow(Dimension dimension) {
        return get(SLOT[dimension.ordinal()] + 1);
    }

    public @Nullable IpAddress address(Dimension dimension) {
        return has(dimension) ? new IpAddress(addressHigh(dimension), addressLow(dimension)) : null;
    }

    public @Nullable String text(Dimension dimension) {
        return has(dimension) ? (String) texts[SLOT[dimension.ordinal()]] : null;
    }

    @SuppressWarnings("unchecked")
    public List<String> textSet(Dimension dimension) {
        return has(dimension) ? (List<String>) texts[SLOT[dimension.ordinal()]] : List.of();
    }

    /** An {@link IpAddress}, {@link Long}, {@link String} or list of strings, by the dimension's kind. */
    public @Nullable Object get(Dimension dimension) {
        if (!has(dimension)) {
            return null;
        }
        return switch (dimension.kind()) {
            case ADDRESS -> address(dimension);
            case NUMBER -> number(dimension);
            case TEXT, TEXT_SET -> texts[SLOT[dimension.ordinal()]];
        };
    }

    /** The dimensions that have a value, in their usual order. */
    public Map<Dimension, Object> toMap() {
        Map<Dimension, Object> map = new EnumMap<>(Dimension.class);
        for (Dimension dimension : Dimension.ALL) {
            Object value = get(dimension);
            if (value != null) {
                map.put(dimension, value);
            }
        }
        return map;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof DimensionValues that
                && present == that.present
                && slots == that.slots
                && Arrays.equals(numbers, that.numbers)
                && Arrays.equals(texts, that.texts);
    }

    @Override
    public int hashCode() {
        int known = hash;
        if (known == 0) {
            // Nodes and interfaces are small, close numbers, which the usual factor of 31 makes collide.
            long mixed = slots + Arrays.hashCode(texts);
            for (long number : numbers) {
                mixed = (mixed ^ (mixed >>> 29)) * 0x9e3779b97f4a7c15L + number;
            }
            known = Long.hashCode(mixed * 0x9e3779b97f4a7c15L);
            hash = known;
        }
        return known;
    }

    @Override
    public String toString() {
        return toMap().toString();
    }

    private long get(int slot) {
        long bit = 1L << slot;
        return (slots & bit) == 0 ? 0 : numbers[Long.bitCount(slots & (bit - 1))];
    }

    private static long bit(Dimension dimension) {
        return 1L << dimension.ordinal();
    }

    /** Collects values. {@link #build} leaves it empty, ready for the next record. */
    public static final class Builder {
        private long present;
        private long slots;
        private final long[] numbers = new long[NUMBER_SLOTS];
        private Object[] texts = NO_TEXTS;

        private Builder() {}

        public boolean has(Dimension dimension) {
            return (present & bit(dimension)) != 0;
        }

        public Builder number(Dimension dimension, long value) {
            put(SLOT[dimension.ordinal()], value);
            present |= bit(dimension);
            return this;
        }

        public Builder address(Dimension dimension, long high, long low) {
            put(SLOT[dimension.ordinal()] + 1, low);
            return number(dimension, high);
        }

        /** Takes what {@link DimensionValues#get} returns. Null and an empty list change nothing. */
        public Builder set(Dimension dimension, @Nullable Object value) {
            if (value == null) {
                return this;
            }
            return switch (dimension.kind()) {
                case ADDRESS -> address(dimension, ((IpAddress) value).high(), ((IpAddress) value).low());
                case NUMBER -> number(dimension, ((Number) value).longValue());
                case TEXT -> text(dimension, (String) value);
                case TEXT_SET -> ((List<?>) value).isEmpty() ? this : text(dimension, List.copyOf((List<?>) value));
            };
        }

        public DimensionValues build() {
            long[] packed = new long[Long.bitCount(slots)];
            long left = slots;
            for (int i = 0; i < packed.length; i++) {
                packed[i] = numbers[Long.numberOfTrailingZeros(left)];
                left &= left - 1;
            }
            DimensionValues values = new DimensionValues(present, slots, packed, texts);
            present = 0;
            slots = 0;
            texts = NO_TEXTS;
            return values;
        }

        private void put(int slot, long value) {
            numbers[slot] = value;
            slots = value == 0 ? slots & ~(1L << slot) : slots | 1L << slot;
        }

        private Builder text(Dimension dimension, Object value) {
            if (texts == NO_TEXTS) {
                texts = new Object[TEXT_SLOTS];
            }
            texts[SLOT[dimension.ordinal()]] = value;
            present |= bit(dimension);
            return this;
        }
    }
}
