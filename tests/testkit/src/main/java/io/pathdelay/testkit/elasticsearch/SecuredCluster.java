package io.pathdelay.testkit.elasticsearch;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.pathdelay.core.Registration;
import io.pathdelay.testkit.Ports;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;
import org.jspecify.annotations.Nullable;

/**
 * Two nodes with security and disk watermarks on, started once for this JVM. Tests may change its cluster settings. Each
 * user has the role of the same name: {@code pathdelay} has the privileges that the manual lists, and the others lack one.
 */
public record SecuredCluster(ElasticsearchServer master, ElasticsearchServer dataNode) {
    public static final String PASSWORD = "only for tests";

    private static final List<String> USERS = List.of("admin", "pathdelay", "no-read", "no-monitor");
    private static final int HASH_ROUNDS = 1000;

    private static final String ROLES = """
            admin:
              cluster: [all]
              indices: [{names: ["*"], privileges: [all]}]
            pathdelay:
              cluster: [manage_index_templates, monitor]
              indices:
                - {names: ["*netflow-*"], privileges: [read, write, manage]}
                - {names: ["*pathdelay-*"], privileges: [all]}
            no-read:
              cluster: [manage_index_templates, monitor]
              indices:
                - {names: ["*netflow-*"], privileges: [write, manage]}
                - {names: ["*pathdelay-*"], privileges: [all]}
            no-monitor:
              cluster: [manage_index_templates]
              indices: [{names: ["*pathdelay-*"], privileges: [all]}]
            """;

    /** The watermarks are sizes, so that it starts on a machine whose disk is nearly full. */
    private static final String SETTINGS = """
            node.name: %s
            node.roles: [%s]
            transport.port: %d
            discovery.seed_hosts: ["127.0.0.1:%d"]
            cluster.initial_master_nodes: [master]
            xpack.security.enabled: true
            cluster.routing.allocation.disk.watermark.low: 3mb
            cluster.routing.allocation.disk.watermark.high: 2mb
            cluster.routing.allocation.disk.watermark.flood_stage: 1mb
            """;

    private static @Nullable SecuredCluster shared;

    /** Its requests are those of {@code admin}. */
    public static synchronized SecuredCluster shared() throws IOException, GeneralSecurityException {
        if (shared == null) {
            int seed = Ports.free();
            NodeProcess master = launch(SETTINGS.formatted("master", "master, data", seed, seed));
            NodeProcess data = launch(SETTINGS.formatted("data", "data", 0, seed));
            String login = "admin:" + PASSWORD;
            shared = new SecuredCluster(
                    new ElasticsearchServer(master.awaitUrl(), login), new ElasticsearchServer(data.awaitUrl(), login));
            shared.master.request("GET", "/_cluster/health?wait_for_nodes=2&timeout=100s");
        }
        return shared;
    }

    /** Changes settings of the cluster until the registration is closed. */
    public Registration set(Map<String, String> settings) {
        ObjectNode request = JsonNodeFactory.instance.objectNode();
        ObjectNode values = request.putObject("persistent");
        settings.forEach(values::put);
        master.request("PUT", "/_cluster/settings", request.toString());
        settings.keySet().forEach(values::putNull);
        return () -> master.request("PUT", "/_cluster/settings", request.toString());
    }

    private static NodeProcess launch(String settings) throws IOException, GeneralSecurityException {
        String hash = hashOf(PASSWORD);
        return NodeProcess.launch(Map.of(
                "elasticsearch.yml",
                settings,
                "roles.yml",
                ROLES,
                "users",
                USERS.stream().map(user -> user + ":" + hash + "\n").collect(Collectors.joining()),
                "users_roles",
                USERS.stream().map(user -> user + ":" + user + "\n").collect(Collectors.joining())));
    }

    /** As the file realm keeps passwords. */
    private static String hashOf(String password) throws GeneralSecurityException {
        byte[] salt = new byte[32];
        byte[] hash = SecretKeyFactory.getInstance("PBKDF2WithHmacSHA512")
                .generateSecret(new PBEKeySpec(password.toCharArray(), salt, HASH_ROUNDS, 256))
                .getEncoded();
        Base64.Encoder base64 = Base64.getEncoder();
        return "{PBKDF2}" + HASH_ROUNDS + "$" + base64.encodeToString(salt) + "$" + base64.encodeToString(hash);
    }
}
