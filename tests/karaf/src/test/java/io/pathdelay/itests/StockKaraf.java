package io.pathdelay.itests;

import static org.awaitility.Awaitility.await;

import io.pathdelay.host.OpenNms;
import io.pathdelay.host.RemoteControl;
import io.pathdelay.testkit.Ports;
import io.pathdelay.testkit.TestData;
import io.pathdelay.testkit.elasticsearch.ElasticsearchServer;
import io.pathdelay.testkit.karaf.KarafProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A stock Karaf, offline, with the stand-in for OpenNMS in it. Its folder stays under {@code target}, for the log. */
final class StockKaraf implements AutoCloseable {
    static final String TELEMETRYD = """
            <telemetryd-config>
              <listener name="UDP" enabled="true"><parser name="IPFIX" class-name="org.opennms.IpfixUdpParser" queue="IPFIX"/></listener>
              <queue name="IPFIX">
                <adapter name="IPFIX" class-name="org.opennms.IpfixAdapter" enabled="true"/>
              </queue>
            </telemetryd-config>
            """;

    private static final String FLOWS = "org.opennms.features.flows.persistence.elastic.cfg";
    private static final String FEATURES = "org.apache.karaf.features.cfg";

    /** Soft references would keep a class loader for a while without being a leak. */
    private static final String JAVA_OPTIONS =
            "-Xmx512m -XX:SoftRefLRUPolicyMSPerMB=0 -XX:TieredStopAtLevel=1 -XX:+UseSerialGC";

    private final KarafProcess karaf;
    private final int controlPort = Ports.free();
    private final int ipfixPort = Ports.free();
    private final OpenNms openNms = RemoteControl.connect(controlPort);

    /** {@code apiVersion} is what the Integration API's packages are exported as; only 1.6.1 can be had to run. */
    StockKaraf(String karafVersion, String apiVersion) throws IOException {
        Path stock = TestData.project("tests/karaf/target/stock");
        karaf = new KarafProcess(
                stock.resolve("karaf-" + karafVersion + ".tar.gz"),
                Files.createTempDirectory(stock.getParent(), "karaf-" + karafVersion + "-"));
        karaf.configure(
                FEATURES,
                "featuresBoot",
                "framework,aries-blueprint,bundle,config,deployer,eventadmin,feature,jaas,kar,log,shell,wrap");
        karaf.configure(FEATURES, "autoRefresh", false);
        karaf.configure("org.ops4j.pax.url.mvn.cfg", "org.ops4j.pax.url.mvn.repositories", "");
        installStandIn(stock, apiVersion);

        String elasticsearch = ElasticsearchServer.shared().url().toString();
        String prefix = ElasticsearchServer.newPrefix();
        karaf.configure(FLOWS, "elasticUrl", elasticsearch);
        karaf.configure(FLOWS, "indexPrefix", prefix);
        Files.writeString(file("etc/telemetryd-configuration.xml"), TELEMETRYD);
        Map<String, Object> standIn = Map.of(
                "elasticsearch", elasticsearch,
                "prefix", prefix,
                "template", Path.of(System.getProperty("shared.folder"), "opennms-output/netflow-template.json"),
                "control.port", controlPort,
                "ipfix.port", ipfixPort);
        for (Map.Entry<String, Object> property : standIn.entrySet()) {
            karaf.configure("system.properties", "standin." + property.getKey(), property.getValue());
        }
    }

    OpenNms openNms() {
        return openNms;
    }

    /** Where the stand-in listens for IPFIX. */
    int ipfixPort() {
        return ipfixPort;
    }

    Path file(String path) {
        return karaf.home().resolve(path);
    }

    void boot() throws IOException {
        karaf.launch(JAVA_OPTIONS);
        await("OpenNMS in " + karaf.home())
                .atMost(Duration.ofMinutes(3))
                .pollInterval(Duration.ofMillis(500))
                .failFast("it has exited; see console.log", () -> !karaf.isAlive())
                .ignoreException(IllegalStateException.class)
                .until(() -> openNms.hasBooted()
                        && openNms.shell("kar:list; feature:list").contains("aries-blueprint"));
    }

    void stopAndClear(String... folders) throws IOException {
        karaf.stop();
        for (String folder : folders) {
            try (Stream<Path> files = Files.walk(file(folder))) {
                for (Path each : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(each);
                }
            }
            Files.createDirectory(file(folder));
        }
    }

    @Override
    public void close() {
        karaf.close();
    }

    private void installStandIn(Path stock, String apiVersion) throws IOException {
        String version = System.getProperty("project.version");
        Path folder = Files.createDirectory(file("opennms"));
        Archives.withVersion(stock.resolve("integration-api.jar"), "1.6.1", apiVersion, folder.resolve("api.jar"));
        for (Path jar : List.of(
                stock.resolve("jaxrs-api.jar"),
                TestData.project(
                        "bundles/support/telemetryd-stubs/target/pathdelay-telemetryd-stubs-" + version + ".jar"),
                TestData.project("tests/host/target/pathdelay-host-" + version + ".jar"))) {
            Files.copy(jar, folder.resolve(jar.getFileName()));
        }
        Files.writeString(file("etc/org.apache.felix.fileinstall-opennms.cfg"), """
                felix.fileinstall.dir = ${karaf.base}/opennms
                felix.fileinstall.active.level = 80
                felix.fileinstall.poll = 500
                """);
    }
}
