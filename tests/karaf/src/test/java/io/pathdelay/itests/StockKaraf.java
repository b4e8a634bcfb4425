package io.pathdelay.itests;

import static org.ops4j.pax.exam.CoreOptions.bundle;
import static org.ops4j.pax.exam.CoreOptions.systemProperty;
import static org.ops4j.pax.exam.CoreOptions.systemTimeout;
import static org.ops4j.pax.exam.CoreOptions.vmOption;
import static org.ops4j.pax.exam.karaf.options.KarafDistributionOption.configureConsole;
import static org.ops4j.pax.exam.karaf.options.KarafDistributionOption.editConfigurationFilePut;
import static org.ops4j.pax.exam.karaf.options.KarafDistributionOption.karafDistributionConfiguration;
import static org.ops4j.pax.exam.karaf.options.KarafDistributionOption.keepRuntimeFolder;
import static org.ops4j.pax.exam.karaf.options.KarafDistributionOption.logLevel;

import io.pathdelay.testkit.Ports;
import io.pathdelay.testkit.TestData;
import io.pathdelay.testkit.elasticsearch.ElasticsearchServer;
import io.pathdelay.testkit.opennms.MessageLog;
import io.pathdelay.testkit.opennms.SimulatedFlow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ops4j.pax.exam.Option;
import org.ops4j.pax.exam.karaf.options.LogLevelOption;

/** Sets up a stock Karaf with the stand-in for OpenNMS. This runs outside the container. */
final class StockKaraf {
    private static final String OPENNMS_FLOWS = "etc/org.opennms.features.flows.persistence.elastic.cfg";

    private static final Map<String, Option[]> PREPARED = new HashMap<>();

    private StockKaraf() {}

    /** {@code apiVersion} is what the Integration API's packages are exported as; only 1.6.1 can be had to run. */
    static Option[] options(String karafVersion, String apiVersion) throws IOException {
        // JUnit asks several times while it looks for tests.
        if (!PREPARED.containsKey(karafVersion)) {
            PREPARED.put(karafVersion, prepare(karafVersion, apiVersion));
        }
        return PREPARED.get(karafVersion);
    }

    private static Option[] prepare(String karafVersion, String apiVersion) throws IOException {
        Path stock = TestData.project("tests/karaf/target/stock");
        Path work = Files.createTempDirectory(stock.getParent(), "karaf-" + karafVersion + "-");
        String version = System.getProperty("project.version");
        Path kar = TestData.project("features/target/pathdelay-" + version + ".kar");
        String elasticsearch = ElasticsearchServer.shared().url().toString();
        String prefix = ElasticsearchServer.newPrefix();
        writeOwnInputs(work);

        List<Option> options = new ArrayList<>(List.of(
                karafDistributionConfiguration(
                                stock.resolve("karaf-" + karafVersion + ".tar.gz")
                                        .toUri()
                                        .toString(),
                                "Apache Karaf",
                                karafVersion)
                        .unpackDirectory(work.toFile())
                        .useDeployFolder(false),
                keepRuntimeFolder(),
                logLevel(LogLevelOption.LogLevel.WARN),
                configureConsole().ignoreLocalConsole().ignoreRemoteShell(),
                systemTimeout(Duration.ofMinutes(3).toMillis()),
                editConfigurationFilePut(
                        "etc/org.ops4j.pax.url.mvn.cfg",
                        "org.ops4j.pax.url.mvn.localRepository",
                        System.getProperty("maven.repository")),
                editConfigurationFilePut(
                        "etc/org.apache.karaf.management.cfg", "rmiRegistryPort", Integer.toString(Ports.free())),
                editConfigurationFilePut(
                        "etc/org.apache.karaf.management.cfg", "rmiServerPort", Integer.toString(Ports.free())),
                editConfigurationFilePut("etc/org.apache.karaf.features.cfg", "autoRefresh", "false"),
                editConfigurationFilePut(OPENNMS_FLOWS, "elasticUrl", elasticsearch),
                editConfigurationFilePut(OPENNMS_FLOWS, "indexPrefix", prefix)));
        Stream.of(
                        Archives.withVersion(
                                stock.resolve("integration-api.jar"), "1.6.1", apiVersion, work.resolve("api.jar")),
                        stock.resolve("jaxrs-api.jar"),
                        TestData.project("bundles/support/telemetryd-stubs/target/pathdelay-telemetryd-stubs-" + version
                                + ".jar"),
                        TestData.project("tests/host/target/pathdelay-host-" + version + ".jar"))
                .forEach(jar -> options.add(bundle(jar.toUri().toString())));
        Map.of(
                        "elasticsearch",
                        elasticsearch,
                        "prefix",
                        prefix,
                        "inputs",
                        work,
                        "kar",
                        kar,
                        "port",
                        Ports.free(),
                        "nextKar",
                        Archives.withVersion(kar, version, version + ".1", work.resolve("next.kar")),
                        "shared",
                        System.getProperty("shared.folder"),
                        "project",
                        TestData.project(""))
                .forEach((name, value) ->
                        options.add(systemProperty("test." + name).value(value.toString())));
        // As bin/karaf starts it, which Pax Exam does not use.
        Stream.of(
                        "--add-reads=java.xml=java.logging",
                        "--add-exports=java.base/org.apache.karaf.specs.locator=java.xml,ALL-UNNAMED",
                        "--patch-module=java.base=lib/endorsed/org.apache.karaf.specs.locator-" + karafVersion + ".jar",
                        "--patch-module=java.xml=lib/endorsed/org.apache.karaf.specs.java.xml-" + karafVersion + ".jar")
                .forEach(word -> options.add(vmOption(word)));
        Stream.of("file", "ftp", "http", "https", "jar")
                .forEach(protocol -> options.add(
                        vmOption("--add-exports=java.base/sun.net.www.protocol." + protocol + "=ALL-UNNAMED")));
        Stream.of(
                        "java.base/java.net",
                        "java.base/java.lang",
                        "java.base/java.util",
                        "java.base/java.security",
                        "java.naming/javax.naming.spi",
                        "java.rmi/sun.rmi.registry",
                        "java.rmi/sun.rmi.transport.tcp")
                .forEach(opened -> options.add(vmOption("--add-opens=" + opened + "=ALL-UNNAMED")));
        // Soft references would keep a class loader for a while without being a leak.
        Stream.of(
                        "-XX:SoftRefLRUPolicyMSPerMB=0",
                        "-XX:TieredStopAtLevel=1",
                        "-Xmx512m",
                        "-classpath",
                        "lib/jdk9plus/*:lib/boot/*")
                .forEach(word -> options.add(vmOption(word)));
        return options.toArray(Option[]::new);
    }

    /** Simulated flows: four twins of which three have delay, IPv6, a delay of zero, and none at all. */
    private static void writeOwnInputs(Path folder) throws IOException {
        Instant time = Instant.parse("2026-05-01T10:00:00Z");
        SimulatedFlow twin = SimulatedFlow.of("192.0.2.1", time, 1, 5000);
        List<List<SimulatedFlow>> logs = List.of(
                List.of(twin.withDelay(100), twin, twin.withDelay(200)),
                List.of(
                        twin.withDelay(300),
                        SimulatedFlow.of("192.0.2.1", time, 2, 5001).withDelay(0)),
                List.of(
                        SimulatedFlow.of("2001:db8::7", time, 1, 5000)
                                .between("2001:db8:a::1", "2001:db8:b::1")
                                .withDelay(4321),
                        SimulatedFlow.of("2001:db8::7", time, 1, 5002)));
        MessageLog.writeAll(
                folder.resolve("own.logs"),
                logs.stream().map(SimulatedFlow::log).toList());
        Files.write(
                folder.resolve("own.docs.jsonl"),
                logs.stream().flatMap(List::stream).map(SimulatedFlow::document).toList());
    }
}
