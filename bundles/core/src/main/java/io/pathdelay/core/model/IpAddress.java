package io.pathdelay.core.model;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.text.Text;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Pattern;

/**
 * An IPv4 or IPv6 address as 128 bits. IPv4 is held in its mapped form, {@code ::ffff:a.b.c.d}. Parsing never asks DNS.
 */
public record IpAddress(long high, long low) implements Comparable<IpAddress> {
    private static final long IPV4_MARK = 0xffffL << 32;
    private static final Pattern IPV4 = Pattern.compile("(0|[1-9]\\d{0,2})(\\.(0|[1-9]\\d{0,2})){3}");
    private static final Pattern IPV6 = Pattern.compile("(?=.*:)[0-9a-fA-F:.]{2,45}");
    private static final int GROUPS = 8;

    public static IpAddress ofIpv4(int bits) {
        return new IpAddress(0, lowOfIpv4(bits));
    }

    /** The low half of an IPv4 address; its high half is 0. */
    public static long lowOfIpv4(int bits) {
        return IPV4_MARK | Integer.toUnsignedLong(bits);
    }

    public static IpAddress of(InetAddress address) {
        return of(address.getAddress());
    }

    /** From 4 or 16 bytes in network order. */
    public static IpAddress of(byte[] bytes) {
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        return bytes.length == 4 ? ofIpv4(buffer.getInt()) : new IpAddress(buffer.getLong(), buffer.getLong());
    }

    public static IpAddress parse(String text) {
        return tryParse(text)
                .orElseThrow(() -> new InvalidInputException(
                        Text.quoted(text) + " is not an IP address; write it like 192.0.2.1 or 2001:db8::1"));
    }

    public static Optional<IpAddress> tryParse(String text) {
        String literal = text.strip();
        if (IPV4.matcher(literal).matches()) {
            int[] octets = Arrays.stream(literal.split("\\.", -1))
                    .mapToInt(Integer::parseInt)
                    .toArray();
            return Arrays.stream(octets).anyMatch(octet -> octet > 255)
                    ? Optional.empty()
                    : Optional.of(ofIpv4(octets[0] << 24 | octets[1] << 16 | octets[2] << 8 | octets[3]));
        }
        if (!IPV6.matcher(literal).matches()) {
            return Optional.empty();
        }
        try {
            // In brackets it is a literal or an error, never a host name.
            return Optional.of(of(InetAddress.getAllByName("[" + literal + "]")[0]));
        } catch (UnknownHostException e) {
            return Optional.empty();
        }
    }

    public boolean isIpv4() {
        return high == 0 && (low & ~0xffffffffL) == IPV4_MARK;
    }

    /** 4 bytes for IPv4, else 16. */
    public byte[] toBytes() {
        return isIpv4()
                ? ByteBuffer.allocate(4).putInt((int) low).array()
                : ByteBuffer.allocate(16).putLong(high).putLong(low).array();
    }

    public InetAddress toInetAddress() {
        try {
            return InetAddress.getByAddress(toBytes());
        } catch (UnknownHostException e) {
            throw new IllegalStateException("4 or 16 bytes are always an address", e);
        }
    }

    @Override
    public int compareTo(IpAddress other) {
        return high == other.high ? Long.compareUnsigned(low, other.low) : Long.compareUnsigned(high, other.high);
    }

    /** Dotted for IPv4; IPv6 as in RFC 5952. */
    @Override
    public String toString() {
        if (isIpv4()) {
            return (low >> 24 & 0xff) + "." + (low >> 16 & 0xff) + "." + (low >> 8 & 0xff) + "." + (low & 0xff);
        }
        int gapEnd = 0;
        int gapLength = 0;
        int zeros = 0;
        for (int i = 0; i < GROUPS; i++) {
            zeros = group(i) == 0 ? zeros + 1 : 0;
            if (zeros > gapLength) {
                gapLength = zeros;
                gapEnd = i + 1;
            }
        }
        return gapLength < 2 ? groups(0, GROUPS) : groups(0, gapEnd - gapLength) + "::" + groups(gapEnd, GROUPS);
    }

    private String groups(int from, int to) {
        StringJoiner text = new StringJoiner(":");
        for (int i = from; i < to; i++) {
            text.add(Integer.toHexString(group(i)));
        }
        return text.toString();
    }

    private int group(int index) {
        return (int) ((index < 4 ? high : low) >>> (48 - 16 * (index % 4))) & 0xffff;
    }
}
