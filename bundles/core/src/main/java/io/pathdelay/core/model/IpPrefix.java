package io.pathdelay.core.model;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.text.Text;

/**
 * A block of addresses of one family: {@code ::/0} holds no IPv4 address.
 *
 * @param first the lowest address
 * @param length as written: up to 32 for IPv4, up to 128 for IPv6
 */
public record IpPrefix(IpAddress first, int length) {
    /** The block of that length around an address. */
    public static IpPrefix of(IpAddress address, int length) {
        int hostBits = width(address) - length;
        return new IpPrefix(
                new IpAddress(address.high() & ~ones(hostBits - 64), address.low() & ~ones(hostBits)), length);
    }

    /** Reads {@code 192.0.2.0/24}, {@code 2001:db8::/32} or a single address. */
    public static IpPrefix parse(String text) {
        int slash = text.indexOf('/');
        IpAddress address = IpAddress.parse(slash < 0 ? text : text.substring(0, slash));
        if (slash < 0) {
            return new IpPrefix(address, width(address));
        }
        String digits = text.substring(slash + 1).strip();
        int length = digits.matches("\\d{1,3}") ? Integer.parseInt(digits) : -1;
        if (length < 0 || length > width(address)) {
            throw new InvalidInputException(
                    Text.quoted(text) + " is not a prefix; its length must be from 0 to " + width(address));
        }
        return of(address, length);
    }

    public IpAddress last() {
        int hostBits = width(first) - length;
        return new IpAddress(first.high() | ones(hostBits - 64), first.low() | ones(hostBits));
    }

    public boolean contains(IpAddress address) {
        int hostBits = width(first) - length;
        return address.isIpv4() == first.isIpv4()
                && (address.high() & ~ones(hostBits - 64)) == first.high()
                && (address.low() & ~ones(hostBits)) == first.low();
    }

    @Override
    public String toString() {
        return first + "/" + length;
    }

    private static int width(IpAddress address) {
        return address.isIpv4() ? 32 : 128;
    }

    private static long ones(int count) {
        if (count <= 0) {
            return 0;
        }
        return count >= 64 ? -1L : (1L << count) - 1;
    }
}
