package io.pathdelay.testkit.wire;

import io.pathdelay.core.model.IpAddress;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Pieces of IPFIX as bytes. */
public final class Wire {
    /** An egress interface, packets, and the mean, minimum, maximum and sum of RFC 9951. */
    public static final String DELAY_TEMPLATE = "14/4 2/8 530/4 531/4 532/4 533/8";

    public static final int VARIABLE = 0xffff;

    private Wire() {}

    /** One field of a template that is written like {@code 14/4 2011:521/4 82/v}; enterprise -1 is IANA. */
    public record Spec(long enterprise, int id, int length) {}

    public static List<Spec> specs(String template) {
        List<Spec> specs = new ArrayList<>();
        Matcher field = Pattern.compile("(?:(\\d+):)?(\\d+)/(\\d+|v)").matcher(template);
        while (field.find()) {
            specs.add(new Spec(
                    field.group(1) == null ? -1 : Long.parseLong(field.group(1)),
                    Integer.parseInt(field.group(2)),
                    field.group(3).equals("v") ? VARIABLE : Integer.parseInt(field.group(3))));
        }
        return specs;
    }

    /** A record of numbers, strings, {@link IpAddress}es and bytes. Text in a field of 4 or 16 bytes may be an address. */
    public static byte[] record(String template, Object... values) {
        List<Spec> specs = specs(template);
        if (specs.size() != values.length) {
            throw new IllegalArgumentException(values.length + " values for " + template);
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (int i = 0; i < values.length; i++) {
            int length = specs.get(i).length();
            byte[] value = value(values[i], length);
            if (length == VARIABLE) {
                out.writeBytes(value.length < 255 ? number(value.length, 1) : number(0xff0000L + value.length, 3));
            }
            out.writeBytes(value);
        }
        return out.toByteArray();
    }

    /** A record of {@link #DELAY_TEMPLATE} in which every packet has the same delay. */
    public static byte[] delayRecord(long egress, long packets, long micros) {
        return record(DELAY_TEMPLATE, egress, packets, micros, micros, micros, packets * micros);
    }

    public static byte[] value(Object value, int length) {
        if (value instanceof Double real) {
            return number(
                    length == 4 ? Float.floatToIntBits(real.floatValue()) : Double.doubleToLongBits(real), length);
        }
        if (value instanceof Number whole) {
            return number(whole.longValue(), length == VARIABLE ? 4 : length);
        }
        if (value instanceof byte[] bytes) {
            return bytes;
        }
        byte[] bytes = IpAddress.tryParse(value.toString())
                .map(IpAddress::toBytes)
                .orElseGet(() -> value.toString().getBytes(StandardCharsets.UTF_8));
        return length == VARIABLE ? bytes : Arrays.copyOf(bytes, length);
    }

    /** The content of a basicList whose items have a fixed length. */
    public static byte[] basicList(int element, int itemLength, Object... items) {
        return join(
                number(3, 1),
                number(element, 2),
                number(itemLength, 2),
                join(Stream.of(items).map(item -> value(item, itemLength)).toArray(byte[][]::new)));
    }

    public static byte[] subTemplateList(int templateId, byte[]... records) {
        return join(number(3, 1), number(templateId, 2), join(records));
    }

    /** The content of a subTemplateMultiList; each block is a {@link #set}. */
    public static byte[] multiList(byte[]... blocks) {
        return join(number(3, 1), join(blocks));
    }

    public static byte[] set(int id, byte[]... content) {
        byte[] joined = join(content);
        return join(number(id, 2), number(joined.length + 4L, 2), joined);
    }

    public static byte[] templateRecord(int id, String template) {
        return join(number(id, 2), number(specs(template).size(), 2), fields(template));
    }

    public static byte[] template(int id, String template) {
        return set(2, templateRecord(id, template));
    }

    /** With the first field as its scope. */
    public static byte[] optionsTemplate(int id, String template) {
        return set(3, number(id, 2), number(specs(template).size(), 2), number(1, 2), fields(template));
    }

    public static byte[] message(long exportSeconds, long sequenceNumber, long domain, byte[]... sets) {
        byte[] joined = join(sets);
        return join(
                number(10, 2),
                number(joined.length + 16L, 2),
                number(exportSeconds, 4),
                number(sequenceNumber, 4),
                number(domain, 4),
                joined);
    }

    public static byte[] number(long value, int length) {
        byte[] bytes = new byte[length];
        for (int i = 0; i < Math.min(length, Long.BYTES); i++) {
            bytes[length - 1 - i] = (byte) (value >>> (8 * i));
        }
        return bytes;
    }

    public static byte[] hex(String digits) {
        return HexFormat.of().parseHex(digits.replace(" ", ""));
    }

    public static byte[] join(byte[]... parts) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Stream.of(parts).forEach(out::writeBytes);
        return out.toByteArray();
    }

    private static byte[] fields(String template) {
        return join(specs(template).stream()
                .map(spec -> spec.enterprise() < 0
                        ? join(number(spec.id(), 2), number(spec.length(), 2))
                        : join(number(spec.id() | 0x8000, 2), number(spec.length(), 2), number(spec.enterprise(), 4)))
                .toArray(byte[][]::new));
    }
}
