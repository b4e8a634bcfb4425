package io.pathdelay.opennms.graphs;

import io.pathdelay.core.names.NameSource;
import io.pathdelay.opennms.inventory.InventoryNode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.opennms.integration.api.v1.collectors.CollectionSet;
import org.opennms.integration.api.v1.collectors.resource.CollectionSetResource;
import org.opennms.integration.api.v1.collectors.resource.GenericTypeResource;
import org.opennms.integration.api.v1.collectors.resource.NodeResource;
import org.opennms.integration.api.v1.collectors.resource.NumericAttribute;
import org.opennms.integration.api.v1.collectors.resource.Resource;
import org.opennms.integration.api.v1.collectors.resource.StringAttribute;

/** Puts samples into the form that OpenNMS stores. */
@SuppressWarnings("rawtypes") // The Integration API declares its list of resources so.
final class CollectionSets {
    private record Samples(List<CollectionSetResource> getCollectionSetResources, long getTimeStamp, Status getStatus)
            implements CollectionSet {}

    private record Row(
            GenericTypeResource getResource,
            List<StringAttribute> getStringAttributes,
            List<NumericAttribute> getNumericAttributes)
            implements CollectionSetResource<GenericTypeResource> {}

    private record Link(NodeResource getNodeResource, String getType, String getInstance, Resource.Type getResourceType)
            implements GenericTypeResource {}

    /** OpenNMS reads only the id, and looks the rest up. */
    private record Owner(
            Integer getNodeId,
            String getNodeLabel,
            @Nullable String getForeignSource,
            @Nullable String getForeignId,
            @Nullable String getLocation,
            Resource.Type getResourceType)
            implements NodeResource {}

    private record Label(String getName, String getGroup, String getValue) implements StringAttribute {}

    private record Gauge(String getName, String getGroup, double getValue, NumericAttribute.Type getType)
            implements NumericAttribute {}

    private CollectionSets() {}

    /** Each row has every attribute, because OpenNMS may keep a group in one RRD file, whose columns are fixed. */
    static CollectionSet of(InventoryNode node, List<LinkSample> samples, NameSource names, Instant time) {
        NodeResource owner = new Owner(node.id(), node.label(), null, null, null, Resource.Type.NODE);
        List<CollectionSetResource> rows = new ArrayList<>();
        for (LinkSample sample : samples) {
            rows.add(new Row(
                    new Link(owner, GraphDefinitions.RESOURCE_TYPE, sample.instance(), Resource.Type.GENERIC),
                    List.of(new Label(GraphDefinitions.LABEL, GraphDefinitions.GROUP, sample.label(names))),
                    List.of(
                            gauge(GraphDefinitions.DELAY, sample.delayMicros()),
                            gauge(GraphDefinitions.CORRECTED, sample.correctedMicros()),
                            gauge(GraphDefinitions.PACKET_RATE, sample.packetsPerSecond()))));
        }
        return new Samples(rows, time.toEpochMilli(), CollectionSet.Status.SUCCEEDED);
    }

    private static NumericAttribute gauge(String name, double value) {
        return new Gauge(name, GraphDefinitions.GROUP, value, NumericAttribute.Type.GAUGE);
    }
}
