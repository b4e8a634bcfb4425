package io.pathdelay.itests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.junit.Assume.assumeFalse;
import static org.junit.Assume.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.pathdelay.host.Shell;
import io.pathdelay.host.StandIn;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.inject.Inject;
import org.awaitility.core.ConditionFactory;
import org.junit.Before;
import org.junit.FixMethodOrder;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TestWatcher;
import org.junit.runner.Description;
import org.junit.runner.RunWith;
import org.junit.runners.MethodSorters;
import org.ops4j.pax.exam.junit.PaxExam;
import org.ops4j.pax.exam.spi.reactors.ExamReactorStrategy;
import org.ops4j.pax.exam.spi.reactors.PerClass;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.wiring.BundleWiring;
import org.slf4j.LoggerFactory;

/** The plugin's life in a running OpenNMS, step by step, while flows never stop. This runs inside the container. */
@RunWith(PaxExam.class)
@ExamReactorStrategy(PerClass.class)
@FixMethodOrder(MethodSorters.NAME_ASCENDING)
public abstract class LifeInOpenNms {
    private static final String FEATURES = "pathdelay-opennms pathdelay-collector pathdelay-simulator";
    private static final String TELEMETRYD = """
            <telemetryd-config>
              <listener name="UDP"><parser name="IPFIX" class-name="org.opennms.IpfixUdpParser" queue="IPFIX"/></listener>
              <queue name="IPFIX">
                <adapter name="IPFIX" class-name="org.opennms.IpfixAdapter" enabled="true"/>
              </queue>
            </telemetryd-config>
            """;

    private static final List<String> expectedDocuments = new ArrayList<>();
    private static final Map<WeakReference<ClassLoader>, String> loaders = new HashMap<>();
    private static StandIn openNms;
    private static Shell shell;

    private static boolean broken;

    @Inject
    BundleContext context;

    @Rule
    public final TestWatcher failures = new TestWatcher() {
        @Override
        protected void failed(Throwable cause, Description step) {
            broken = true;
        }
    };

    @Before
    public void eachStepBuildsOnTheOnesBefore() {
        assumeFalse("An earlier step has failed", broken);
    }

    @Test
    public void step1DeployWhileFlowsRun() throws Exception {
        BundleContext host = FrameworkUtil.getBundle(StandIn.class).getBundleContext();
        shell = new Shell(host);
        openNms = new StandIn(
                host,
                URI.create(System.getProperty("test.elasticsearch")),
                System.getProperty("test.prefix"),
                recorded("netflow-template.json"));
        Files.writeString(etc("telemetryd-configuration.xml"), TELEMETRYD);
        Files.writeString(
                etc("io.pathdelay.collector.cfg"), "tcp.port = off\nudp.port = " + Integer.getInteger("test.port"));
        Files.writeString(etc("io.pathdelay.analysis.cfg"), "alarms.period = 1s");
        openNms.startTraffic();

        deploy("test.kar");
        assertThat(shell.run("pathdelay:setup"))
                .contains("+", "includeRawMessage", "Nothing has been changed", "Minion", "Sentinel");
        assertThat(shell.run("pathdelay:setup --apply")).contains("Kept a copy");
        assertThat(shell.run("pathdelay:setup --apply")).contains("Nothing to change");
        openNms.reloadTelemetryd();

        awaitNewDelayOnDocuments();
    }

    @Test
    public void step2OwnInputsLandOnTheirDocuments() throws Exception {
        Path inputs = Path.of(System.getProperty("test.inputs"));
        List<String> own = openNms.replay(inputs.resolve("own.logs"), inputs.resolve("own.docs.jsonl"));
        assertThat(own)
                .hasSize(7)
                .filteredOn(document -> document.endsWith("no delay"))
                .hasSize(2);
        awaitDocuments(own);
    }

    @Test
    public void step3OpenNmsOutputLandsOnItsDocuments() throws Exception {
        assumeTrue("OpenNMS's recorded output is absent", Files.isDirectory(recorded("")));
        shell.run("pathdelay:config exporter.profiles \"192.0.2.50 vpp\"");
        // Now the other of the two adapters comes first.
        openNms.reloadTelemetryd();
        List<String> replayed = new ArrayList<>(replay("twins"));
        assertThat(replayed)
                .hasSize(4)
                .filteredOn(document -> document.endsWith("no delay"))
                .hasSize(1);
        for (String name : List.of(
                "dimensions",
                "huawei",
                "vpp",
                "reroute",
                "cisco-xr-srv6-inner-outer",
                "rfc-mean",
                "rfc-sum",
                "rfc-table2",
                "weighting",
                "reduced-size")) {
            replayed.addAll(replay(name));
        }
        awaitDocuments(replayed);

        JsonNode withoutDocuments = json("top --from 2026-04-02T04:00:00Z --to 2026-04-02T05:00:00Z")
                .path("rows")
                .path(0);
        assertThat(withoutDocuments.path("meanMicros").asDouble()).isEqualTo(470.048);
    }

    @Test
    public void step4EveryCommandWorks() throws Exception {
        eventually()
                .untilAsserted(() -> assertThat(shell.run("pathdelay:top node=" + StandIn.NODE_LABEL + " application="
                                + StandIn.APPLICATION + " egressInterface=" + StandIn.INTERFACE_NAME))
                        .contains(StandIn.NODE_LABEL, StandIn.INTERFACE_NAME, "250"));
        Path vector = Path.of(System.getProperty("test.project"), "tests/testkit/vectors/suspect.pcap");
        assertThat(json("import " + vector).path("suspectRecords").asInt()).isEqualTo(3);
        assertThat(shell.run("pathdelay:records --limit 1")).contains("250");
        assertThat(shell.run("pathdelay:status")).contains("telemetryd", "enrichedRecords");
        assertThat(shell.run("pathdelay:elements")).contains("pathDelayMeanDeltaMicroseconds");
        assertThat(shell.run("pathdelay:doctor")).contains("flow documents have its delay", "impossible delay");
        assertThat(shell.run("pathdelay:simulate --history 2m --to 127.0.0.1:" + Integer.getInteger("test.port")))
                .containsIgnoringCase("simulated");
        eventually()
                .untilAsserted(
                        () -> assertThat(json("paths").path("paths").size()).isGreaterThan(3));
        assertThat(json("links").path("links").size()).isPositive();
        assertThat(json("changes").has("changes")).isTrue();
        assertThat(json("alarms").has("alarms")).isTrue();
        assertThat(shell.run("pathdelay:objective-set gold --mean 100us --over 1h node=" + StandIn.NODE_LABEL))
                .contains("breached");
        assertThat(json("objectives").path("objectives").size()).isOne();
        eventually()
                .untilAsserted(
                        () -> assertThat(openNms.events()).contains("uei.opennms.org/pathdelay/objectiveBreached"));
        assertThat(shell.run("pathdelay:objective-remove gold")).contains("Removed");
        assertThat(shell.run("pathdelay:explain 203.0.113.0/24")).isNotBlank();
        assertThat(openNms.health()).containsExactly("Path Delay: Success");
        assertThat(context.getAllServiceReferences(null, "(application-path=/rest)"))
                .hasSize(1);
        assertThat(context.getAllServiceReferences("org.opennms.integration.api.v1.ui.UIExtension", null))
                .hasSize(1);
    }

    @Test
    public void step5BadSettingsAndRestartsDoNoHarm() throws Exception {
        assertThatThrownBy(() -> shell.run("pathdelay:config queue.records many"))
                .hasMessageContaining("not a whole number");
        assertThat(shell.run("pathdelay:config queue.records 5000")).contains("5000");
        Files.writeString(etc("io.pathdelay.dictionary.cfg"), "profiles = \\u12\n");

        for (String name : List.of("telemetryd", "dictionary", "core")) {
            Bundle bundle = plugin().filter(each -> each.getSymbolicName().equals("io.pathdelay." + name))
                    .findFirst()
                    .orElseThrow();
            bundle.stop();
            awaitMoreFlows();
            if (!name.equals("telemetryd")) {
                openNms.reloadTelemetryd();
            }
            bundle.start();
            awaitNewDelayOnDocuments();
            awaitAllParts();
            if (name.equals("telemetryd")) {
                assertThat(json("status").at("/counters/unreadFlowMessages").asInt())
                        .isPositive();
            }
        }
        assertThat(shell.run("pathdelay:doctor")).contains("io.pathdelay.dictionary.cfg line 1");
    }

    @Test
    public void step6AnUpgradeNeedsNoReloadOfTelemetryd() throws Exception {
        uninstall();
        deploy("test.nextKar");
        assertThat(plugin())
                .isNotEmpty()
                .allMatch(bundle -> bundle.getVersion().getQualifier().equals("1"));
        awaitNewDelayOnDocuments();
        assertThat(shell.run("pathdelay:config queue.records")).contains("5000");
    }

    @Test
    public void step7UninstallingLeavesNothingBehind() throws Exception {
        shell.run("pathdelay:setup --remove");
        assertThat(Files.readString(etc("telemetryd-configuration.xml"))).isEqualTo(TELEMETRYD);
        uninstall();
        awaitMoreFlows();
        openNms.reloadTelemetryd();

        eventually()
                .untilAsserted(() -> assertThat(
                                Thread.getAllStackTraces().keySet().stream().map(Thread::getName))
                        .noneMatch(name ->
                                name.matches("(?i).*(pathdelay|elasticsearch|I/O dispatcher|MVStore|globalEvent).*")));
        new DatagramSocket(Integer.getInteger("test.port"), InetAddress.getLoopbackAddress()).close();
        assertThat(loaders).hasSizeGreaterThan(20);

        displaceRecordsFromTheJvmsCache();
        displaceExceptionsFromTheLogsBuffers();
        eventually().untilAsserted(() -> {
            System.gc();
            assertThat(loaders.entrySet().stream()
                            .filter(loader -> !loader.getKey().refersTo(null))
                            .map(Map.Entry::getValue)
                            .sorted()
                            .toList())
                    .as("bundles whose class loader is still held")
                    .isEmpty();
        });
    }

    @Test
    public void step8AfterAReinstallAllIsThereAndNoFlowWasLost() throws Exception {
        deploy("test.kar");
        shell.run("pathdelay:setup --apply");
        openNms.reloadTelemetryd();
        awaitNewDelayOnDocuments();
        assertThat(json("records --from 2026-05-01T00:00:00Z --to 2026-05-02T00:00:00Z")
                        .path("records")
                        .size())
                .isEqualTo(5);

        int sent = openNms.stopTraffic();
        assertThat(openNms.faults()).isEmpty();
        assertThat(openNms.liveDocuments(false)).hasSize(sent).doesNotHaveDuplicates();
    }

    private void deploy(String karProperty) throws IOException {
        Path copy = Files.copy(Path.of(System.getProperty(karProperty)), etc("../pathdelay.kar"));
        Files.move(copy, etc("../deploy/pathdelay.kar"), StandardCopyOption.ATOMIC_MOVE);
        eventually().until(() -> shell.run("feature:list").contains("pathdelay-opennms"));
        shell.run("feature:install " + FEATURES);
        awaitAllParts();
        plugin().forEach(bundle ->
                loaders.put(new WeakReference<>(bundle.adapt(BundleWiring.class).getClassLoader()), bundle.toString()));
    }

    private void uninstall() throws IOException {
        shell.run("feature:uninstall " + FEATURES);
        Files.delete(etc("../deploy/pathdelay.kar"));
        eventually()
                .until(() -> !shell.run("feature:list").contains("pathdelay")
                        && !shell.run("kar:list").contains("pathdelay"));
        assertThat(plugin()).isEmpty();
    }

    /** Java 17 remembers the last record type whose methods it linked, whoever owns it, until it links another. */
    private static void displaceRecordsFromTheJvmsCache() {
        record Other(String text, int small, long large, double fraction, boolean flag) {}
        assertThat(new Other("", 0, 0, 0, false))
                .isEqualTo(new Other("", 0, 0, 0, false))
                .hasSameHashCodeAs(new Other("", 0, 0, 0, false))
                .asString()
                .isNotEmpty();
    }

    /** Karaf keeps its last 500 entries, and an exception that Blueprint logged holds the classes on its stack. */
    private static void displaceExceptionsFromTheLogsBuffers() {
        for (int i = 0; i < 600; i++) {
            LoggerFactory.getLogger(LifeInOpenNms.class).warn("Filling the buffers");
        }
    }

    private Stream<Bundle> plugin() {
        return Stream.of(context.getBundles())
                .filter(bundle -> bundle.getLocation().startsWith("mvn:io.pathdelay/"));
    }

    private static void awaitAllParts() {
        eventually()
                .untilAsserted(() -> assertThat(json("status").path("parts").findValuesAsText("name"))
                        .contains("telemetryd", "store", "enrichment", "collector", "alarms", "events", "setup"));
        eventually().until(() -> shell.run("pathdelay:setup --help").contains("--apply"));
    }

    private static void awaitNewDelayOnDocuments() {
        int sent = openNms.liveFlows();
        eventually().until(() -> openNms.liveDocuments(true).stream().anyMatch(number -> number > sent));
    }

    private static void awaitMoreFlows() {
        int sent = openNms.liveFlows();
        eventually().until(() -> openNms.liveFlows() > sent + 1);
    }

    private static void awaitDocuments(List<String> more) {
        expectedDocuments.addAll(more);
        eventually()
                .untilAsserted(() ->
                        assertThat(openNms.replayedDocuments()).containsExactlyInAnyOrderElementsOf(expectedDocuments));
    }

    private static List<String> replay(String name) throws Exception {
        return openNms.replay(recorded(name + ".logs"), recorded(name + ".docs.jsonl"));
    }

    private static JsonNode json(String command) throws IOException {
        return StandIn.json(shell.run("pathdelay:" + command + " --format json"));
    }

    private static ConditionFactory eventually() {
        return await().atMost(Duration.ofSeconds(60))
                .pollInterval(Duration.ofMillis(400))
                .pollInSameThread()
                .dontCatchUncaughtExceptions()
                .ignoreException(IllegalStateException.class);
    }

    private static Path recorded(String name) {
        return Path.of(System.getProperty("test.shared"), "opennms-output", name);
    }

    private static Path etc(String name) {
        return Path.of(System.getProperty("karaf.etc"), name);
    }
}
