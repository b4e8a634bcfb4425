package io.pathdelay.core.query;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.text.Text;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;

/** The names of the common IP protocols. */
public final class Protocols {
    private static final Map<Long, String> NAMES = Map.ofEntries(
            Map.entry(1L, "icmp"),
            Map.entry(2L, "igmp"),
            Map.entry(4L, "ipv4"),
            Map.entry(6L, "tcp"),
            Map.entry(17L, "udp"),
            Map.entry(41L, "ipv6"),
            Map.entry(43L, "ipv6-route"),
            Map.entry(47L, "gre"),
            Map.entry(50L, "esp"),
            Map.entry(51L, "ah"),
            Map.entry(58L, "icmpv6"),
            Map.entry(89L, "ospf"),
            Map.entry(103L, "pim"),
            Map.entry(112L, "vrrp"),
            Map.entry(115L, "l2tp"),
            Map.entry(132L, "sctp"),
            Map.entry(143L, "ethernet"));

    private Protocols() {}

    public static Optional<String> nameOf(long number) {
        return Optional.ofNullable(NAMES.get(number));
    }

    static long parse(String text) {
        if (text.matches("\\d+")) {
            return Text.wholeNumber(text, 0, 255);
        }
        return NAMES.entrySet().stream()
                .filter(protocol -> Text.sameName(protocol.getValue(), text))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElseThrow(
                        () -> new InvalidInputException(Text.quoted(text) + " is not a number from 0 to 255 or one of "
                                + String.join(", ", new TreeSet<>(NAMES.values()))));
    }
}
