package io.pathdelay.host;

import java.net.InetAddress;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.opennms.integration.api.v1.collectors.CollectionSet;
import org.opennms.integration.api.v1.collectors.CollectionSetPersistenceService;
import org.opennms.integration.api.v1.collectors.RrdRepository;
import org.opennms.integration.api.v1.collectors.resource.CollectionSetResource;
import org.opennms.integration.api.v1.collectors.resource.GenericTypeResource;
import org.opennms.integration.api.v1.collectors.resource.StringAttribute;
import org.opennms.integration.api.v1.config.datacollection.ResourceType;
import org.opennms.integration.api.v1.config.datacollection.ResourceTypesExtension;
import org.opennms.integration.api.v1.config.datacollection.graphs.GraphPropertiesExtension;
import org.opennms.integration.api.v1.config.datacollection.graphs.PrefabGraph;
import org.osgi.framework.BundleContext;

/** Stores samples if OpenNMS would, and keeps those attributes that one of the published graphs would draw. */
final class Graphs implements CollectionSetPersistenceService {
    private static final int MAX_NAME_LENGTH = 19;

    private final BundleContext context;
    private final List<String> samples = new CopyOnWriteArrayList<>();

    Graphs(BundleContext context) {
        this.context = context;
    }

    List<String> samples() {
        return List.copyOf(samples);
    }

    @Override
    public void persist(int nodeId, InetAddress address, CollectionSet set) {
        if (!Database.nodeIdOf(address).equals(Optional.of(nodeId))) {
            throw new IllegalArgumentException("No interface found with IP " + address + " on node " + nodeId);
        }
        for (CollectionSetResource<?> row : set.getCollectionSetResources()) {
            GenericTypeResource resource = (GenericTypeResource) row.getResource();
            String label = typeNamed(resource.getType()).getResourceLabel();
            for (StringAttribute attribute : row.getStringAttributes()) {
                label = label.replace("${" + attribute.getName() + "}", attribute.getValue());
            }
            Map<String, Double> drawn = new TreeMap<>();
            row.getNumericAttributes().stream()
                    .filter(number -> number.getName().length() <= MAX_NAME_LENGTH)
                    .filter(number -> graphsOf(resource.getType()).anyMatch(graph -> draws(graph, number.getName())))
                    .forEach(number -> drawn.put(number.getName(), number.getValue()));
            samples.add("%d %s[%s] %s: %s"
                    .formatted(
                            resource.getNodeResource().getNodeId(),
                            resource.getType(),
                            resource.getInstance(),
                            label,
                            drawn));
        }
    }

    @Override
    public void persist(int nodeId, InetAddress address, CollectionSet set, RrdRepository repository) {
        persist(nodeId, address, set);
    }

    private ResourceType typeNamed(String name) {
        return Services.all(context, ResourceTypesExtension.class, null).stream()
                .flatMap(extension -> extension.getResourceTypes().stream())
                .filter(type -> type.getName().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("No resource type found with name " + name));
    }

    private Stream<PrefabGraph> graphsOf(String type) {
        return Services.all(context, GraphPropertiesExtension.class, null).stream()
                .flatMap(extension -> extension.getPrefabGraphs().stream())
                .filter(graph -> List.of(graph.getTypes()).contains(type));
    }

    /** OpenNMS puts the file of a graph's nth column in the place of {@code {rrdn}}. */
    private static boolean draws(PrefabGraph graph, String attribute) {
        int column = List.of(graph.getColumns()).indexOf(attribute);
        return column >= 0 && graph.getCommand().contains("={rrd" + (column + 1) + "}:" + attribute + ":");
    }
}
