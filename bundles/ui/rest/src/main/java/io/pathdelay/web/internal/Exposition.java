package io.pathdelay.web.internal;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;

/** Prometheus's text format 0.0.4, which wants each family in one piece and each series once. */
final class Exposition {
    static final String CONTENT_TYPE = "text/plain; version=0.0.4; charset=utf-8";

    private record Family(String type, String help, Map<String, Long> series) {}

    private final Map<String, Family> families = new TreeMap<>();

    /** The name is in camel case, and labels are names and values in turn. */
    void counter(String name, String help, long value, String... labels) {
        add(metricName(name) + "_total", "counter", help, value, labels);
    }

    /** Of two values for one series, the higher stays. */
    void gauge(String name, String help, long value, String... labels) {
        add(metricName(name), "gauge", help, value, labels);
    }

    String text() {
        StringBuilder text = new StringBuilder();
        families.forEach((name, family) -> {
            text.append("# HELP " + name + " " + escaped(family.help()) + "\n");
            text.append("# TYPE " + name + " " + family.type() + "\n");
            family.series().forEach((labels, value) -> text.append(name + labels + " " + value + "\n"));
        });
        return text.toString();
    }

    private void add(String name, String type, String help, long value, String[] labels) {
        StringJoiner pairs = new StringJoiner(",", "{", "}").setEmptyValue("");
        for (int i = 0; i < labels.length; i += 2) {
            pairs.add(labels[i] + "=\"" + escaped(labels[i + 1]).replace("\"", "\\\"") + "\"");
        }
        families.computeIfAbsent(name, key -> new Family(type, help, new LinkedHashMap<>()))
                .series()
                .merge(pairs.toString(), value, Math::max);
    }

    private static String metricName(String name) {
        return "pathdelay_"
                + name.replaceAll("([a-z0-9])([A-Z])", "$1_$2")
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("[^a-z0-9]+", "_");
    }

    private static String escaped(String text) {
        return text.replace("\\", "\\\\").replace("\n", "\\n");
    }
}
