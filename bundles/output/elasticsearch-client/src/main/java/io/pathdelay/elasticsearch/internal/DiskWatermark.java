package io.pathdelay.elasticsearch.internal;

import com.fasterxml.jackson.databind.JsonNode;
import io.pathdelay.core.text.Sizes;
import io.pathdelay.core.text.Text;
import io.pathdelay.elasticsearch.Elasticsearch;
import io.pathdelay.elasticsearch.ElasticsearchException;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Tells when our writes must stop for want of disk. At the high watermark Elasticsearch begins to move shards, and soon
 * after it blocks all writes, OpenNMS's too. We stop a little before, and resume only when there is more room again.
 */
final class DiskWatermark {
    private static final String DISK = "cluster.routing.allocation.disk.";
    private static final String HIGH = DISK + "watermark.high";
    private static final String SETTINGS_PATH =
            "/_cluster/settings?include_defaults=true&flat_settings=true&filter_path=*.cluster*allocation*disk*";
    private static final String NODES_PATH =
            "/_nodes/stats/fs?timeout=5s&filter_path=nodes.*.name,nodes.*.roles,nodes.*.fs.total";

    /** New documents go to these nodes. A frozen node, for one, is always nearly full. */
    private static final Set<String> WRITTEN_ROLES = Set.of("data", "data_hot", "data_content");

    /** In multiples of the free space that the watermark demands. With the default of 90%, at 89% and 88% used. */
    private static final double STOP_BELOW = 1.1;

    private static final double RESUME_ABOVE = 1.2;
    private static final Pattern BYTES = Pattern.compile("([\\d.]+)\\s*([kmgtp]?)b?");

    private DiskWatermark() {}

    /** Why writes must wait; empty if there is room, or the cluster has no watermarks. */
    static Optional<String> shortage(Elasticsearch elasticsearch, boolean stopped) throws ElasticsearchException {
        JsonNode settings = elasticsearch.request("GET", SETTINGS_PATH, null);
        if (setting(settings, DISK + "threshold_enabled", "true").equals("false")) {
            return Optional.empty();
        }
        String watermark = setting(settings, HIGH, "90%");
        String headroom = setting(settings, HIGH + ".max_headroom", "-1");
        for (JsonNode node : elasticsearch.request("GET", NODES_PATH, null).path("nodes")) {
            long total = node.at("/fs/total/total_in_bytes").asLong();
            long free = node.at("/fs/total/available_in_bytes").asLong();
            long demanded = demandedFreeBytes(total, watermark, headroom);
            boolean written = node.path("roles").valueStream().anyMatch(role -> WRITTEN_ROLES.contains(role.asText()));
            if (written && total > 0 && free < demanded * (stopped ? RESUME_ABOVE : STOP_BELOW)) {
                return Optional.of("Path Delay has stopped writing, to leave the disk to OpenNMS's flows: the node "
                        + Text.quoted(node.path("name").asText()) + " has " + Sizes.format(free)
                        + " free, which is near or past its high watermark (" + watermark + "). Writing resumes at "
                        + Sizes.format((long) (demanded * RESUME_ABOVE)) + "; add disk, or shorten a retention");
            }
        }
        return Optional.empty();
    }

    /** A watermark is a share of the disk that may be used, as a percentage or a ratio, or a size that must stay free. */
    static long demandedFreeBytes(long totalBytes, String watermark, String headroom) {
        if (!watermark.matches("[\\d.]+%?")) {
            return bytes(watermark);
        }
        double used = Double.parseDouble(watermark.replace("%", "")) / (watermark.endsWith("%") ? 100 : 1);
        long free = Math.round(totalBytes * (1 - used));
        return headroom.startsWith("-") ? free : Math.min(free, bytes(headroom));
    }

    private static long bytes(String size) {
        Matcher parts = BYTES.matcher(size.toLowerCase(Locale.ROOT));
        if (!parts.matches()) {
            return 0;
        }
        int power = parts.group(2).isEmpty() ? 0 : "kmgtp".indexOf(parts.group(2)) + 1;
        return (long) (Double.parseDouble(parts.group(1)) * Math.pow(1024, power));
    }

    private static String setting(JsonNode settings, String key, String byDefault) {
        return Stream.of("transient", "persistent", "defaults")
                .map(layer -> settings.path(layer).path(key))
                .filter(JsonNode::isValueNode)
                .map(value -> value.asText().strip())
                .findFirst()
                .orElse(byDefault);
    }
}
