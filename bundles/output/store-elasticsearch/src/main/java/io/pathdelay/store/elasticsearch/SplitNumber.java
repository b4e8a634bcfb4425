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
 * each field adds up exactly over 2^33 records.
 */
final class SplitNumber {
    static final long EXACT_BELOW = 1L << 53;

    private static final int BITS = 20;

    private final List<String> fields;
    private final int usual;

    /** The largest number takes {@code count} fields, and nearly every number fits in the first {@code usual}. */
    SplitNumber(String name, int count, int usual) {
        this.fields =
                IntStream.range(0, count).mapToObj(part -> name + "_" + part).toList();
        this.usual = usual;
    }

    /** The names of all fields, or of the usual ones. */
    List<String> fields(boolean all) {
        return all ? fields : fields.subList(0, usual);
    }

    boolean isUsual(BigInteger number) {
        return number.bitLength() <= usual * BITS;
    }

    /** Parts that are zero are left out. */
    void write(JsonGenerator json, BigInteger number) throws IOException {
        for (int part = 0; part * BITS < number.bitLength(); part++) {
            int value = number.shiftRight(part * BITS).intValue() & ((1 << BITS) - 1);
            if (value != 0) {
                json.writeNumberField(fields.get(part), value);
            }
        }
    }

    /** Puts a number together from its fields, or a total from their sums. */
    BigInteger join(ToLongFunction<String> valueOfField) {
        BigInteger number = BigInteger.ZERO;
        for (int part = fields.size() - 1; part >= 0; part--) {
            long value = valueOfField.applyAsLong(fields.get(part));
            if (value >= EXACT_BELOW) {
                throw new InvalidInputException("A group has too many records to add up exactly; use a shorter range");
            }
            number = number.shiftLeft(BITS).add(BigInteger.valueOf(value));
        }
        return number;
    }
}
