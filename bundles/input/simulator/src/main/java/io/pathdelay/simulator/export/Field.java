package io.pathdelay.simulator.export;

import io.pathdelay.core.model.IpAddress;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToLongFunction;

/** An IANA information element in a template, and how a value of {@code T} fills it. */
record Field<T>(int element, int length, BiConsumer<T, ByteBuffer> writer) {
    private static final int VARIABLE = 0xffff;
    private static final int LONG_FORM = 255;
    private static final byte ALL_OF = 3;

    static <T> Field<T> number(int element, int length, ToLongFunction<T> value) {
        return new Field<>(element, length, (item, out) -> {
            long number = value.applyAsLong(item);
            for (int shift = Byte.SIZE * (length - 1); shift >= 0; shift -= Byte.SIZE) {
                out.put((byte) (number >>> shift));
            }
        });
    }

    static <T> Field<T> ipv4(int element, Function<T, IpAddress> value) {
        return number(element, 4, item -> value.apply(item).low());
    }

    static <T> Field<T> ipv6(int element, Function<T, IpAddress> value) {
        return new Field<>(element, 16, (item, out) -> out.put(value.apply(item).toBytes()));
    }

    static <T> Field<T> text(int element, Function<T, String> value) {
        return octets(element, item -> value.apply(item).getBytes(StandardCharsets.UTF_8));
    }

    static <T> Field<T> octets(int element, Function<T, byte[]> value) {
        return new Field<>(element, VARIABLE, (item, out) -> {
            byte[] bytes = value.apply(item);
            if (bytes.length < LONG_FORM) {
                out.put((byte) bytes.length);
            } else {
                out.put((byte) LONG_FORM).putShort((short) bytes.length);
            }
            out.put(bytes);
        });
    }

    /** An RFC 6313 basicList; {@code members} gives them one after the other. */
    static <T> Field<T> list(int element, int memberElement, int memberLength, Function<T, byte[]> members) {
        return new Field<>(element, VARIABLE, (item, out) -> {
            byte[] bytes = members.apply(item);
            out.put((byte) LONG_FORM).putShort((short) (5 + bytes.length));
            out.put(ALL_OF)
                    .putShort((short) memberElement)
                    .putShort((short) memberLength)
                    .put(bytes);
        });
    }
}
