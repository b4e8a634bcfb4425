package io.pathdelay.opennms.graphs;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.opennms.integration.api.v1.config.datacollection.Parameter;
import org.opennms.integration.api.v1.config.datacollection.ResourceType;
import org.opennms.integration.api.v1.config.datacollection.ResourceTypesExtension;
import org.opennms.integration.api.v1.config.datacollection.StrategyDefinition;
import org.opennms.integration.api.v1.config.datacollection.graphs.GraphPropertiesExtension;
import org.opennms.integration.api.v1.config.datacollection.graphs.PrefabGraph;

/**
 * The resource type of a link, and its graphs. OpenNMS stores the series under these names, so they must not change;
 * RRD allows an attribute 19 characters.
 */
final class GraphDefinitions implements ResourceTypesExtension, GraphPropertiesExtension {
    static final String RESOURCE_TYPE = "pathDelayLink";
    static final String GROUP = "pathdelay-link";
    static final String LABEL = "pdLinkLabel";
    static final String DELAY = "pdDelayMicros";
    static final String CORRECTED = "pdCorrectedMicros";
    static final String PACKET_RATE = "pdPacketsPerSec";

    private static final String STRATEGIES = "org.opennms.netmgt.collection.support.";

    private record Strategy(String getClazz, List<Parameter> getParameters) implements StrategyDefinition {}

    private record Type(
            String getName,
            String getLabel,
            String getResourceLabel,
            StrategyDefinition getStorageStrategy,
            StrategyDefinition getPersistenceSelectorStrategy)
            implements ResourceType {}

    @Override
    public List<ResourceType> getResourceTypes() {
        return List.of(new Type(
                RESOURCE_TYPE,
                "Path Delay Links",
                "${" + LABEL + "}",
                new Strategy(STRATEGIES + "IndexStorageStrategy", List.of()),
                new Strategy(STRATEGIES + "PersistAllSelectorStrategy", List.of())));
    }

    @Override
    public List<PrefabGraph> getPrefabGraphs() {
        String delay = String.join(
                " ",
                "--vertical-label=\"Seconds\"",
                "DEF:measuredMicros={rrd1}:" + DELAY + ":AVERAGE",
                "DEF:correctedMicros={rrd2}:" + CORRECTED + ":AVERAGE",
                "CDEF:measured=measuredMicros,1000000,/",
                "CDEF:corrected=correctedMicros,1000000,/",
                line("measured", "#3465a4", "Measured        "),
                line("corrected", "#f57900", "Clocks corrected"));
        String packets = String.join(
                " ",
                "--vertical-label=\"Packets per second\"",
                "DEF:packets={rrd1}:" + PACKET_RATE + ":AVERAGE",
                line("packets", "#4e9a06", "Measured packets"));
        return List.of(
                new Graph("pathdelay.link.delay", "Mean one-way delay of the link", List.of(DELAY, CORRECTED), delay),
                new Graph("pathdelay.link.packets", "Measured packets on the link", List.of(PACKET_RATE), packets));
    }

    private static String line(String series, String colour, String legend) {
        return String.join(
                " ",
                "LINE2:" + series + colour + ":\"" + legend + "\"",
                "GPRINT:" + series + ":AVERAGE:\"Avg\\: %8.2lf %s\"",
                "GPRINT:" + series + ":MIN:\"Min\\: %8.2lf %s\"",
                "GPRINT:" + series + ":MAX:\"Max\\: %8.2lf %s\\n\"");
    }

    private record Graph(String getName, String getTitle, List<String> columns, String drawing) implements PrefabGraph {
        @Override
        public String[] getColumns() {
            return columns.toArray(String[]::new);
        }

        @Override
        public String getCommand() {
            return "--title=\"" + getTitle + "\" " + drawing;
        }

        @Override
        public String[] getTypes() {
            return new String[] {RESOURCE_TYPE};
        }

        @Override
        public String getDescription() {
            return getTitle;
        }

        @Override
        public String[] getExternalValues() {
            return new String[0];
        }

        @Override
        public String[] getPropertiesValues() {
            return new String[0];
        }

        @Override
        public String[] getSupress() {
            return new String[0];
        }

        @Override
        public @Nullable Integer getGraphWidth() {
            return null;
        }

        @Override
        public @Nullable Integer getGraphHeight() {
            return null;
        }
    }
}
