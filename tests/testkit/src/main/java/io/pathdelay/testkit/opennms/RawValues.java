package io.pathdelay.testkit.opennms;

import io.pathdelay.core.model.IpAddress;
import java.util.HexFormat;
import java.util.stream.Stream;

/** The entries of a FlowMessage's {@code rawMessage}. */
public final class RawValues {
    private RawValues() {}

    public static Proto unsigned(String name, long value) {
        return value(name, 14, Proto.wrapper(value));
    }

    public static Proto time(String name, long millis) {
        return value(name, 3, Proto.wrapper(millis));
    }

    public static Proto real(String name, double value) {
        return value(name, 4, new Proto().real(1, value));
    }

    public static Proto text(String name, String value) {
        return value(name, 12, new Proto().text(1, value));
    }

    public static Proto octets(String name, byte[] bytes) {
        return value(name, 10, new Proto().bytes(1, bytes));
    }

    public static Proto undeclared(String name, byte[] bytes) {
        return value(name, 13, new Proto().bytes(1, bytes));
    }

    public static Proto address(String name, IpAddress address) {
        String padded = HexFormat.of().formatHex(address.toBytes()).replaceAll("(....)(?!$)", "$1:");
        return address.isIpv4()
                ? value(name, 5, new Proto().text(1, address.toString()))
                : value(name, 6, new Proto().text(1, padded));
    }

    /** An ALL_OF list with a row for each item. */
    public static Proto list(String name, Proto... items) {
        Proto list = new Proto().number(1, 4);
        Stream.of(items).forEach(item -> list.message(2, new Proto().message(1, item)));
        return new Proto().text(1, name).message(7, list);
    }

    private static Proto value(String name, int kind, Proto wrapper) {
        return new Proto().text(1, name).message(kind, new Proto().message(1, wrapper));
    }
}
