package io.pathdelay.ipfix.writer;

import io.pathdelay.core.model.IpAddress;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToLongFunction;

/** An IANA information element in a template, and how a value of {@code T} fills it. */
public record ExportField<T>(int element, int length, BiConsumer<T, ByteBuffer> writer) {
    private static final int VARIABLE = 0xffff;
    private static final int LONG_FORM = 255;
    private static final byte ALL_OF = 3;

    public static <T> ExportField<T> number(int element, int length, ToLongFunction<T> value) {
        return new ExportField<>(element, length, (item, out) -> {
            long number = value.applyAsLong(item);
            for (int shift = Byte.SIZE * (length - 1); shift >= 0; shift -= Byte.SIZE) {
                out.put((byte) (number >>> shift));
            }
        });
    }

    public static <T> ExportField<T> ipv4(int element, Function<T, IpAddress> value) {
        return number(element, 4, item -> value.apply(item).low());
    }

    public static <T> ExportField<T> ipv6(int element, Function<T, IpAddress> value) {
        return new ExportField<>(
                element, 16, (item, out) -> out.put(value.apply(item).toBytes()));
    }

    public static <T> ExportField<T> text(int element, Function<T, String> value) {
        return octets(element, item -> value.apply(item).getBytes(StandardCharsets.UTF_8));
    }

    public static <T> ExportField<T> octets(int element, Function<T, byte[]> value) {
        return new ExportField<>(element, VARIABLE, (item, out) -> {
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
    public static <T> ExportField<T> list(
            int element, int memberElement, int memberLength, Function<T, byte[]> members) {
        return new ExportField<>(element, VARIABLE, (item, out) -> {
            byte[] bytes = members.apply(item);
            out.put((byte) LONG_FORM).putShort((short) (5 + bytes.length));
            out.put(ALL_OF)
                    .putShort((short) memberElement)
                    .putShort((short) memberLength)
                    .put(bytes);
        });
    }
}
