package io.pathdelay.ioam.export;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.text.Text;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The collector that gets the export. Its name is looked up at each connection. */
public record ExportTarget(boolean tcp, String host, int port) {
    private static final String IPFIX_PORT = "4739";
    private static final Pattern URL = Pattern.compile(
            "(?i)(?:(?<scheme>udp|tcp)://)?(?:\\[(?<ipv6>[0-9a-f:.]+)]|(?<host>[\\w.-]+))(?::(?<port>\\d+))?/?");

    /** Reads {@code udp://host:port}, {@code tcp://host:port}, or {@code off}, which gives nothing. */
    public static Optional<ExportTarget> parse(String text) {
        if (text.matches("(?i)|off|none|no|false")) {
            return Optional.empty();
        }
        Matcher url = URL.matcher(text);
        // A bare word or number is more likely a mistake than a host.
        if (!url.matches() || (url.group("scheme") == null && url.group("port") == null)) {
            throw new InvalidInputException(Text.quoted(text)
                    + " is not a collector; write it like udp://192.0.2.1:4739 or tcp://[2001:db8::1]:4739, or off");
        }
        return Optional.of(new ExportTarget(
                "tcp".equalsIgnoreCase(url.group("scheme")),
                url.group("ipv6") == null ? url.group("host") : url.group("ipv6"),
                (int) Text.wholeNumber(Objects.requireNonNullElse(url.group("port"), IPFIX_PORT), 1, 65_535)));
    }

    @Override
    public String toString() {
        return (tcp ? "tcp://" : "udp://") + (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
    }
}
