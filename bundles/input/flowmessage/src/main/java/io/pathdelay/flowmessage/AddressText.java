package io.pathdelay.flowmessage;

import io.pathdelay.core.model.IpAddress;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Parses addresses quickly in the forms that OpenNMS writes: dotted, or eight groups of hex. Others take the slow way. */
public final class AddressText {
    private AddressText() {}

    /** Null if the text is no address. A zone, as in {@code fe80::1%eth0}, is left off. */
    public static @Nullable IpAddress parse(@Nullable String text) {
        if (text == null) {
            return null;
        }
        byte[] bytes = text.getBytes(StandardCharsets.ISO_8859_1);
        int zone = text.indexOf('%');
        return parse(bytes, 0, zone < 0 ? bytes.length : Math.min(zone, bytes.length));
    }

    static @Nullable IpAddress parse(byte[] text, int from, int to) {
        IpAddress address = ipv4(text, from, to);
        if (address == null) {
            address = ipv6(text, from, to);
        }
        return address != null
                ? address
                : IpAddress.tryParse(new String(text, from, to - from, StandardCharsets.ISO_8859_1))
                        .orElse(null);
    }

    private static @Nullable IpAddress ipv4(byte[] text, int from, int to) {
        int bits = 0;
        int octet = 0;
        int digits = 0;
        int dots = 0;
        for (int at = from; at < to; at++) {
            int digit = text[at] - '0';
            if (digit >= 0 && digit <= 9 && digits++ < 3) {
                octet = 10 * octet + digit;
            } else if (text[at] == '.' && digits > 0 && octet <= 255) {
                bits = (bits << 8) | octet;
                octet = 0;
                digits = 0;
                dots++;
            } else {
                return null;
            }
        }
        return dots == 3 && digits > 0 && octet <= 255 ? IpAddress.ofIpv4((bits << 8) | octet) : null;
    }

    private static @Nullable IpAddress ipv6(byte[] text, int from, int to) {
        long high = 0;
        long low = 0;
        int at = from;
        for (int part = 0; part < 8; part++) {
            int start = at;
            int group = 0;
            while (at < to && at - start < 4 && HexFormat.isHexDigit(text[at])) {
                group = (group << 4) | HexFormat.fromHexDigit(text[at++]);
            }
            if (at == start || (part < 7 && (at >= to || text[at++] != ':'))) {
                return null;
            }
            high = (high << 16) | (low >>> 48);
            low = (low << 16) | group;
        }
        return at == to ? new IpAddress(high, low) : null;
    }
}
