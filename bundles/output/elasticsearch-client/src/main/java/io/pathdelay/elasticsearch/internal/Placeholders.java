package io.pathdelay.elasticsearch.internal;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.config.Setting;
import io.pathdelay.core.config.Settings;
import io.pathdelay.core.text.Text;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Fills in OpenNMS's {@code ${scv:alias:key}} and {@code ${env:NAME}}, each with an optional {@code |fallback}. */
final class Placeholders {
    /** OpenNMS keeps plugins from its own entries: it puts this before the alias that a plugin asks for. */
    private static final String PLUGIN_PREFIX = "_oia_";

    private static final Pattern VAULT = Pattern.compile("\\$\\{scv:([^:|}]+):([^|}]+)(?:\\|([^}]*))?}");
    private static final Pattern ENVIRONMENT = Pattern.compile("\\$\\{env:(\\w+)\\|([^}]*)}");

    private final Host host;
    private String vaultAdvice = "";

    Placeholders(Host host) {
        this.host = host;
    }

    /** A sentence to append to a refused login, if a fallback has stood in for an entry of the vault. */
    String vaultAdvice() {
        return vaultAdvice;
    }

    /** For a value from one of OpenNMS's files, in which Karaf's variables are still to be filled in. */
    String fillAll(String key, String text) {
        Setting<String> setting = Setting.secret(key, "");
        return fill(Settings.DEFAULTS.with(setting, text).get(setting));
    }

    String fill(String text) {
        String filled = ENVIRONMENT
                .matcher(text)
                .replaceAll(match -> Matcher.quoteReplacement(
                        Objects.requireNonNullElse(System.getenv(match.group(1)), match.group(2))));
        return VAULT.matcher(filled)
                .replaceAll(match -> Matcher.quoteReplacement(secret(match.group(1), match.group(2), match.group(3))));
    }

    private String secret(String alias, String key, @Nullable String fallback) {
        Optional<String> found = host.secret(alias, key);
        if (found.isPresent()) {
            return found.get();
        }
        String entry = PLUGIN_PREFIX + Text.printable(alias.toLowerCase(Locale.ROOT));
        String missing = "The secure vault has no " + Text.quoted(key) + " under " + entry
                + ". A plugin cannot read OpenNMS's own entries, so run opennms:scv-set " + entry
                + " USER PASSWORD. Without a vault, as on a Sentinel, set elasticsearch.user and elasticsearch.password";
        if (fallback == null) {
            throw new InvalidInputException(missing);
        }
        vaultAdvice = ". A fallback was used. " + missing;
        return fallback;
    }
}
