package io.pathdelay.store.elasticsearch;

import com.fasterxml.jackson.core.JsonGenerator;
import io.pathdelay.core.InvalidInputException;
import java.io.IOException;
import java.math.BigInteger;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/**
 * A whole number cut into fields of 20 bits, lowest first. Elasticsearch adds in doubles, which are exact below 2^53, so
 * each limb adds up exactly over 2^33 records.
 *
 * @param count how many limbs the largest number takes
 * @param usual how many of them nearly every number fits in
 */
record Limbs(String name, int count, int usual) {
    static final long EXACT_BELOW = 1L << 53;

    private static final int BITS = 20;

    /** The names of all limbs, or of the usual ones. */
    List<String> fields(boolean all) {
        return IntStream.range(0, all ? count : usual).mapToObj(this::field).toList();
    }

    boolean isUsual(BigInteger number) {
        return number.bitLength() <= usual * BITS;
    }

    /** Limbs of zero are left out. */
    void write(JsonGenerator json, BigInteger number) throws IOException {
        for (int limb = 0; limb * BITS < number.bitLength(); limb++) {
            int value = number.shiftRight(limb * BITS).intValue() & ((1 << BITS) - 1);
            if (value != 0) {
                json.writeNumberField(field(limb), value);
            }
        }
    }

    /** Puts a number together from its limbs, or a total from their sums. */
    BigInteger join(ToLongFunction<String> valueOfField) {
        BigInteger number = BigInteger.ZERO;
        for (int limb = count - 1; limb >= 0; limb--) {
            long value = valueOfField.applyAsLong(field(limb));
            if (value >= EXACT_BELOW) {
                throw new InvalidInputException("A group has too many records to add up exactly; use a shorter range");
            }
            number = number.shiftLeft(BITS).add(BigInteger.valueOf(value));
        }
        return number;
    }

    private String field(int limb) {
        return name + "_" + limb;
    }
}
