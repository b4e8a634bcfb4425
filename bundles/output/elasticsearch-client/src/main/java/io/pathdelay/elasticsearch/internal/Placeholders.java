package io.pathdelay.elasticsearch.internal;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.config.Setting;
import io.pathdelay.core.config.Settings;
import io.pathdelay.core.text.Text;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Fills in OpenNMS's {@code ${scv:alias:key}} and {@code ${env:NAME}}, each with an optional {@code |fallback}. */
record Placeholders(Host host) {
    private static final Pattern VAULT = Pattern.compile("\\$\\{scv:([^:|}]+):([^|}]+)(?:\\|([^}]*))?}");
    private static final Pattern ENVIRONMENT = Pattern.compile("\\$\\{env:(\\w+)\\|([^}]*)}");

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
                .replaceAll(match -> Matcher.quoteReplacement(host.secret(match.group(1), match.group(2))
                        .or(() -> Optional.ofNullable(match.group(3)))
                        .orElseThrow(() -> new InvalidInputException(
                                "The secure vault is absent or has no " + Text.quoted(match.group(2)) + " under "
                                        + Text.quoted(match.group(1)) + "; add it with scv-set"))));
    }
}
