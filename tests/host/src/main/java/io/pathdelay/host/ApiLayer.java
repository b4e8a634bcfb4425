package io.pathdelay.host;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.opennms.integration.api.v1.collectors.CollectionSetPersistenceService;
import org.opennms.integration.api.v1.dao.EdgeDao;
import org.opennms.integration.api.v1.dao.InterfaceToNodeCache;
import org.opennms.integration.api.v1.dao.NodeDao;
import org.opennms.integration.api.v1.events.EventForwarder;
import org.opennms.integration.api.v1.model.InMemoryEvent;
import org.opennms.integration.api.v1.scv.Credentials;
import org.opennms.integration.api.v1.scv.SecureCredentialsVault;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceRegistration;

/** The Integration API's services, as the core or a Sentinel offers them. */
final class ApiLayer implements EventForwarder {
    final Database database = new Database();
    final Graphs graphs;

    private final BundleContext context;
    private final List<String> events = new CopyOnWriteArrayList<>();
    private final Map<String, Credentials> vault = new ConcurrentHashMap<>();
    private final List<ServiceRegistration<?>> coreOnly = new ArrayList<>();

    ApiLayer(BundleContext context) {
        this.context = context;
        this.graphs = new Graphs(context);
        context.registerService(NodeDao.class, database.nodes(), null);
        context.registerService(InterfaceToNodeCache.class, database.addresses(), null);
    }

    synchronized void actAsSentinel(boolean sentinel) {
        coreOnly.forEach(ServiceRegistration::unregister);
        coreOnly.clear();
        if (!sentinel) {
            Function<Object, @Nullable Credentials> lookUp = this::credentialsForPlugins;
            SecureCredentialsVault forPlugins =
                    Fakes.answering(SecureCredentialsVault.class, Map.of("getCredentials", lookUp));
            coreOnly.add(context.registerService(SecureCredentialsVault.class, forPlugins, null));
            coreOnly.add(context.registerService(EventForwarder.class, this, null));
            coreOnly.add(context.registerService(EdgeDao.class, database.edges(), null));
            coreOnly.add(context.registerService(CollectionSetPersistenceService.class, graphs, null));
        }
    }

    void setCredentials(String alias, String user, String password) {
        vault.put(alias, Fakes.answering(Credentials.class, Map.of("getUsername", user, "getPassword", password)));
    }

    List<String> events() {
        return List.copyOf(events);
    }

    @Override
    public void sendAsync(InMemoryEvent event) {
        events.add(event.getUei());
    }

    @Override
    public void sendSync(InMemoryEvent event) {
        events.add(event.getUei());
    }

    /** The prefix keeps plugins from OpenNMS's own entries. */
    private @Nullable Credentials credentialsForPlugins(Object alias) {
        return vault.get("_oia_" + alias.toString().toLowerCase(Locale.ROOT));
    }
}
