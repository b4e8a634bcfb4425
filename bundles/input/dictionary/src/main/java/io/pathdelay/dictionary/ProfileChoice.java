package io.pathdelay.dictionary;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.model.IpPrefix;
import io.pathdelay.core.text.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which profiles apply to which exporter, and whose word on the node is taken.
 *
 * @param everywhere the profiles for every exporter
 * @param byPrefix profiles to try first; the longest prefix that holds the exporter decides
 * @param relays senders that pass on other routers' messages
 */
public record ProfileChoice(List<String> everywhere, Map<IpPrefix, List<String>> byPrefix, List<IpPrefix> relays) {
    /** Reads {@code 192.0.2.0/24 fluvia, 2001:db8::/32 vpp huawei-701}: each prefix is followed by its profiles. */
    public static Map<IpPrefix, List<String>> parseByPrefix(String text) {
        Map<IpPrefix, List<String>> byPrefix = new LinkedHashMap<>();
        List<String> profiles = null;
        for (String word : Text.items(text.replace('=', ' '))) {
            if (word.contains(":") || Character.isDigit(word.charAt(0))) {
                profiles = byPrefix.computeIfAbsent(IpPrefix.parse(word), prefix -> new ArrayList<>());
            } else if (profiles != null) {
                profiles.add(word.toLowerCase(Locale.ROOT));
            } else {
                throw new InvalidInputException(
                        Text.quoted(word) + " needs a prefix before it, like 192.0.2.0/24 fluvia");
            }
        }
        byPrefix.forEach((prefix, names) -> {
            if (names.isEmpty()) {
                throw new InvalidInputException(prefix + " needs a profile after it, like " + prefix + " fluvia");
            }
        });
        return byPrefix;
    }

    public Set<String> allNames() {
        Set<String> names = new TreeSet<>(everywhere);
        byPrefix.values().forEach(names::addAll);
        return names;
    }

    /** In the order in which they are tried. */
    public List<String> namesFor(@Nullable IpAddress exporter) {
        List<String> own = byPrefix.entrySet().stream()
                .filter(entry -> exporter != null && entry.getKey().contains(exporter))
                .max(Comparator.comparingInt(entry -> entry.getKey().length()))
                .map(Map.Entry::getValue)
                .orElse(List.of());
        return Stream.concat(own.stream(), everywhere.stream()).distinct().toList();
    }

    boolean isRelay(IpAddress sender) {
        return relays.stream().anyMatch(prefix -> prefix.contains(sender));
    }
}
