package io.pathdelay.elasticsearch.internal;

import io.pathdelay.core.text.Text;
import io.pathdelay.elasticsearch.Elasticsearch;
import io.pathdelay.elasticsearch.ElasticsearchException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What one connection last learnt of its cluster: whether it answers, which indices are red, and whether disk is short. */
final class ClusterWatch {
    private static final long DISK_INTERVAL_NANOS = TimeUnit.SECONDS.toNanos(5);
    private static final int NAMED_INDICES = 5;

    private final Elasticsearch elasticsearch;
    private volatile @Nullable String problem;
    private volatile Set<String> redIndices = Set.of();
    private volatile @Nullable String diskShortage;
    private volatile boolean diskChecked;
    private long diskCheckedAtNanos;

    ClusterWatch(Elasticsearch elasticsearch, String urls) {
        this.elasticsearch = elasticsearch;
        this.problem = "No reply yet from " + urls;
    }

    synchronized void check() {
        try {
            problem = checkHealth().orElse(null);
            if (!diskChecked || System.nanoTime() - diskCheckedAtNanos >= DISK_INTERVAL_NANOS) {
                diskShortage = DiskWatermark.shortage(elasticsearch, diskShortage != null)
                        .orElse(null);
                diskCheckedAtNanos = System.nanoTime();
            }
        } catch (ElasticsearchException e) {
            problem = e.status() == 403
                    ? "The cluster's disks and health cannot be watched, so our writes could fill a disk; give the user"
                            + " the cluster privilege monitor. " + e.getMessage()
                    : e.getMessage();
        }
        diskChecked = true;
    }

    void requireDiskSpace() throws ElasticsearchException {
        // A restart must not let a burst through before the first check.
        if (!diskChecked) {
            check();
        }
        String shortage = diskShortage;
        if (shortage != null) {
            throw new ElasticsearchException(shortage);
        }
    }

    Set<String> redIndices() {
        return redIndices;
    }

    /** What an operator should know; none if all is well. */
    Stream<String> problems() {
        return Stream.concat(Stream.ofNullable(diskShortage), Stream.ofNullable(problem));
    }

    private Optional<String> checkHealth() throws ElasticsearchException {
        String health = "/_cluster/health?local=true";
        if (!elasticsearch.request("GET", health, null).path("status").asText().equals("red")) {
            redIndices = Set.of();
            return Optional.empty();
        }
        List<String> red = elasticsearch
                .request("GET", health + "&level=indices&filter_path=indices.*.status", null)
                .path("indices")
                .propertyStream()
                .filter(index -> index.getValue().path("status").asText().equals("red"))
                .map(Map.Entry::getKey)
                .sorted()
                .toList();
        redIndices = Set.copyOf(red);
        String named = String.join(", ", red.subList(0, Math.min(NAMED_INDICES, red.size())));
        String others = red.size() > NAMED_INDICES ? " and " + (red.size() - NAMED_INDICES) + " more" : "";
        return Optional.of("The cluster's health is red, and these indices cannot be used: " + Text.printable(named)
                + others + "; restore or delete them");
    }
}
