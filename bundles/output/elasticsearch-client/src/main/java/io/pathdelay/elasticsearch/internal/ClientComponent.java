package io.pathdelay.elasticsearch.internal;

import com.fasterxml.jackson.databind.JsonNode;
import io.pathdelay.core.Threads;
import io.pathdelay.core.WarningLog;
import io.pathdelay.core.config.Configurable;
import io.pathdelay.core.config.Configuration;
import io.pathdelay.core.config.Setting;
import io.pathdelay.core.config.Settings;
import io.pathdelay.core.runtime.Component;
import io.pathdelay.core.status.Monitor;
import io.pathdelay.core.status.PartStatus;
import io.pathdelay.core.text.Text;
import io.pathdelay.elasticsearch.Bulk;
import io.pathdelay.elasticsearch.Elasticsearch;
import io.pathdelay.elasticsearch.ElasticsearchException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps a connection in step with our settings and OpenNMS's, and reports whether the cluster answers. */
public final class ClientComponent extends Component implements Elasticsearch, Configurable {
    public static final String PID = "io.pathdelay.elasticsearch";

    private static final Logger LOG = LoggerFactory.getLogger(ClientComponent.class);
    private static final Duration CHECK_INTERVAL = Duration.ofSeconds(2);
    private static final String BULK_PATH = "/_bulk?filter_path=items.*.status,items.*.error.type,items.*.error.reason";

    private final Configuration configuration;
    private final Monitor monitor;
    private final Host host;
    private final WarningLog warnings = new WarningLog(LOG);

    private @Nullable Settings settings;
    private boolean closed;
    private volatile @Nullable ClusterConnection connection;
    private volatile @Nullable String settingsProblem =
            "The settings cannot be applied; see the state of the configuration";
    private volatile ClusterWatch cluster = new ClusterWatch(this, "Elasticsearch");

    public ClientComponent(Configuration configuration, Monitor monitor, Host host) {
        this.configuration = configuration;
        this.monitor = monitor;
        this.host = host;
    }

    @Override
    protected void open() {
        own(configuration.register(this));
        own(monitor.register(this::status));
        own(Threads.repeat("elasticsearch-check", CHECK_INTERVAL, this::check));
        // Closed first, which ends a check that waits for a reply.
        own(this::disconnect);
    }

    private synchronized void disconnect() {
        closed = true;
        settingsProblem = "The Elasticsearch client has stopped";
        replaceConnection(null);
    }

    @Override
    public String pid() {
        return PID;
    }

    @Override
    public List<Setting<?>> settings() {
        return ClientSettings.ALL;
    }

    @Override
    public synchronized void apply(Settings changed) {
        // A bad trust file is refused here. What is wrong on OpenNMS's side must not make us refuse our own settings.
        ConnectionSettings.trust(changed, host);
        settings = changed;
        followSettings();
    }

    @Override
    public JsonNode request(String method, String path, @Nullable JsonNode body) throws ElasticsearchException {
        return connection()
                .request(method, path, body == null ? null : body.toString().getBytes(StandardCharsets.UTF_8));
    }

    @Override
    public List<Bulk.Result> send(Bulk bulk) throws ElasticsearchException {
        List<Bulk.Result> results = new ArrayList<>(bulk.size());
        if (bulk.size() > 0) {
            for (JsonNode item :
                    connection().request("POST", BULK_PATH, bulk.toBytes()).path("items")) {
                JsonNode result = item.elements().next();
                JsonNode error = result.path("error");
                results.add(new Bulk.Result(
                        result.path("status").asInt(), error.path("type").asText(), RequestErrors.reason(error)));
            }
        }
        if (results.size() != bulk.size()) {
            throw new ElasticsearchException(
                    "Elasticsearch answered " + results.size() + " of " + bulk.size() + " actions");
        }
        return results;
    }

    @Override
    public String indexPrefix() throws ElasticsearchException {
        return connection().target().indexPrefix();
    }

    @Override
    public void requireDiskSpace() throws ElasticsearchException {
        cluster.requireDiskSpace();
    }

    @Override
    public Set<String> redIndices() {
        return cluster.redIndices();
    }

    /** Picks up changes to OpenNMS's files, the vault and the trust file, and asks the cluster how it is. */
    void check() {
        followSettings();
        cluster.check();
    }

    private synchronized void followSettings() {
        if (settings == null || closed) {
            return;
        }
        try {
            ConnectionSettings target = ConnectionSettings.resolve(settings, host);
            ClusterConnection current = connection;
            if (current == null || !current.isAlive() || !current.target().equals(target)) {
                replaceConnection(new ClusterConnection(target));
                cluster = new ClusterWatch(this, target.urls());
                LOG.info("Using Elasticsearch at {}", target.urls());
            }
            settingsProblem = null;
        } catch (IOException | RuntimeException e) {
            String problem = Text.causeOf(e) + (connection == null ? "" : ". The earlier settings stay in force");
            if (!problem.equals(settingsProblem)) {
                warnings.warn(problem);
            }
            settingsProblem = problem;
        }
    }

    private void replaceConnection(@Nullable ClusterConnection next) {
        ClusterConnection old = connection;
        connection = next;
        try {
            if (old != null) {
                old.close();
            }
        } catch (IOException e) {
            warnings.warn("The connection to Elasticsearch did not close cleanly", e);
        }
    }

    private ClusterConnection connection() throws ElasticsearchException {
        ClusterConnection current = connection;
        if (current == null) {
            throw new ElasticsearchException(String.valueOf(settingsProblem));
        }
        return current;
    }

    private PartStatus status() {
        ClusterConnection current = connection;
        String badSettings = settingsProblem;
        if (badSettings != null || current == null) {
            return new PartStatus("elasticsearch", PartStatus.State.WARNING, String.valueOf(badSettings));
        }
        List<String> problems = new ArrayList<>(cluster.problems().toList());
        List<String> failed = current.failedNodes();
        if (!failed.isEmpty() && failed.size() < current.target().nodes().size()) {
            problems.add("Passing over " + String.join(", ", failed) + " after a failure; the other nodes answer");
        }
        if (!problems.isEmpty()) {
            return new PartStatus("elasticsearch", PartStatus.State.WARNING, String.join(". ", problems));
        }
        ConnectionSettings target = current.target();
        return new PartStatus(
                "elasticsearch",
                PartStatus.State.OK,
                "Connected to " + target.urls() + (target.inherited() ? ", as OpenNMS is" : ""));
    }
}
