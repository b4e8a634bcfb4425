package io.pathdelay.itests;

import static io.pathdelay.itests.Operator.FEATURES;
import static io.pathdelay.itests.Operator.KAR;
import static io.pathdelay.itests.Operator.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pathdelay.testkit.TestData;
import io.pathdelay.testkit.opennms.SimulatedFlow;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/**
 * Installing, upgrading, restarting and removing the plugin while flows run. The upgrade starts from the KAR of release
 * 0.1.0 as it was built, without the bundles that only its optional features install.
 */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
abstract class LifeInOpenNms extends WorkInOpenNms {
    private static final Path RELEASED_KAR = TestData.project("tests/testkit/released/0.1.0/pathdelay-opennms.kar");
    private static final String ADAPTER = "io.pathdelay.telemetryd.PathDelayAdapter";

    LifeInOpenNms(String karafVersion, String apiVersion) {
        super(karafVersion, apiVersion);
    }

    /** First, because it needs an OpenNMS that has never seen this release. */
    @Test
    @Order(1)
    void release010UpgradesWithNoSetupAndNoReload() throws IOException {
        operator.install(RELEASED_KAR, "pathdelay-opennms");
        operator.run("setup --apply");
        operator.run("config queue.records 5000");
        openNms.reloadTelemetryd();
        operator.awaitDocuments(operator.send(List.of(
                List.of(SimulatedFlow.of("192.0.2.10", Instant.now(), 1, 5000).withDelay(1234)))));
        eventually().until(() -> operator.meanMicros("192.0.2.10") == 1234);

        operator.uninstall("pathdelay-opennms");
        assertThat(openNms.adapterClasses()).as("0.1.0 takes its adapter along").isEmpty();
        operator.awaitMoreFlows();
        operator.install(KAR, FEATURES);

        operator.awaitNewDelayOnDocuments();
        assertThat(operator.json("status").at("/counters/unreadFlowMessages").asInt())
                .isPositive();
        assertThat(operator.run("config queue.records")).contains("5000");
        assertThat(operator.meanMicros("192.0.2.10")).isEqualTo(1234);
        eventually().until(() -> operator.part("setup").startsWith("OK"));
        openNms.reloadTelemetryd();
        operator.awaitNewDelayOnDocuments();
    }

    @Test
    void theFactoryOfRelease010DoesNotTakeOursAlong() throws IOException {
        operator.ensureInstalled();
        String name = "pathdelay-telemetryd/0.1.0/pathdelay-telemetryd-0.1.0.jar";
        byte[] jar = Archives.entries(Files.readAllBytes(RELEASED_KAR)).get("repository/io/pathdelay/" + name);
        openNms.shell("bundle:install --start "
                + Files.write(karaf.file("old.jar"), jar).toUri());

        openNms.shell("bundle:uninstall io.pathdelay.telemetryd/0.1.0");

        eventually().untilAsserted(() -> assertThat(openNms.adapterClasses()).containsExactly(ADAPTER));
        // In the pipeline, too, the old bundle's repository had the same id as ours.
        openNms.shell("bundle:restart io.pathdelay.telemetryd");
        openNms.reloadTelemetryd();
        operator.awaitNewDelayOnDocuments();
    }

    @Test
    void openNmsBootsWithDeployAndDataEmptyAndThePluginReturnsWithItsKar() throws IOException {
        operator.ensureInstalled();

        karaf.stopAndClear("deploy", "data");
        karaf.boot();

        openNms.reloadTelemetryd();
        operator.awaitMoreFlows();
        assertThat(openNms.health()).isEmpty();
        assertThat(karaf.file("data/log/karaf.log")).content().contains("Path Delay is not running");

        operator.copyToDeploy(KAR);
        operator.awaitAllParts();
        operator.awaitNewDelayOnDocuments();
    }

    /** So it is when a container with release 0.1.0 is replaced by one with this release. */
    @Test
    void openNmsBootsWithTheKarAndAnEtcThatLacksTheAdapter() throws IOException {
        operator.ensureInstalled();
        karaf.stopAndClear("data", "etc/pathdelay-adapter");
        Files.delete(karaf.file("etc/org.apache.felix.fileinstall-pathdelay.cfg"));

        karaf.boot();

        operator.awaitNewDelayOnDocuments();
    }

    @Test
    void anAdapterThatIsConfiguredByHandRunsEvenWhileItCannotBeWritten() throws IOException {
        operator.ensureInstalled();
        Path configuration = karaf.file("etc/telemetryd-configuration.xml");
        String withAdapter = Files.readString(configuration);
        operator.run("setup --remove");
        Path folder = karaf.file("etc/pathdelay-adapter");
        Files.delete(folder);
        Files.createFile(folder);

        Files.writeString(configuration, withAdapter);

        openNms.reloadTelemetryd();
        eventually()
                .untilAsserted(() -> assertThat(operator.part("setup")).contains("WARNING", "cannot be kept in etc"));
        Files.delete(folder);
        eventually()
                .untilAsserted(() ->
                        assertThat(folder.resolve("pathdelay-adapter.jar")).exists());
        operator.awaitNewDelayOnDocuments();
    }

    @Test
    void touchingTheKarUninstallsThePluginAndAReloadThenDoesNoHarm() throws IOException {
        operator.ensureInstalled();
        Path unpacked = karaf.file("data/kar/pathdelay/features.cfg");
        Instant touched = Instant.now();

        Files.setLastModifiedTime(karaf.file("deploy/pathdelay.kar"), FileTime.from(touched));

        eventually()
                .ignoreExceptions()
                .until(() -> Files.getLastModifiedTime(unpacked).toInstant().isAfter(touched));
        assertThat(openNms.health()).isEmpty();
        openNms.reloadTelemetryd();
        operator.awaitMoreFlows();

        operator.installFeatures(FEATURES);
        operator.awaitNewDelayOnDocuments();
    }

    @Test
    void badSettingsAndRestartsOfSingleBundlesDoNoHarm() throws IOException {
        operator.ensureInstalled();
        assertThatThrownBy(() -> operator.run("config queue.records many")).hasMessageContaining("not a whole number");
        Path dictionary = karaf.file("etc/io.pathdelay.dictionary.cfg");
        String sound = Files.readString(dictionary);
        Files.writeString(dictionary, "profiles = \\u12\n");

        for (String name : List.of("telemetryd", "dictionary", "core")) {
            openNms.shell("bundle:stop io.pathdelay." + name + "/" + Operator.VERSION);
            operator.awaitMoreFlows();
            openNms.reloadTelemetryd();
            openNms.shell("bundle:start io.pathdelay." + name + "/" + Operator.VERSION);
            operator.awaitNewDelayOnDocuments();
            operator.awaitAllParts();
        }

        eventually()
                .until(() ->
                        operator.json("status").at("/counters/storedRecords").asInt() > 0);
        assertThat(operator.run("doctor")).contains("io.pathdelay.dictionary.cfg line 1");
        Files.writeString(dictionary, sound);
    }

    @Test
    void anErrorFromOpenNmsFailsTheHealthCheckAndEndsNoThread() throws IOException {
        operator.ensureInstalled();
        openNms.breakDatabase(true);
        operator.send(List.of(
                List.of(SimulatedFlow.of("192.0.2.66", Instant.now(), 1, 5000).withDelay(66))));
        eventually()
                .untilAsserted(() -> assertThat(openNms.health())
                        .singleElement()
                        .asString()
                        .contains("Failure", "inventory", "NoClassDefFoundError"));

        openNms.breakDatabase(false);

        eventually().until(() -> operator.run("top node=192.0.2.66").contains("router-66"));
        // The fault would show for a quarter of an hour.
        openNms.shell("bundle:restart io.pathdelay.core/" + Operator.VERSION);
        operator.awaitAllParts();
    }

    @Test
    void removingFreesThreadsPortsAndInTimeClassesAndAReinstallFindsTheRecords() throws IOException {
        operator.ensureInstalled();
        operator.send(List.of(
                List.of(SimulatedFlow.of("192.0.2.11", Instant.now(), 1, 5000).withDelay(111))));
        eventually().until(() -> operator.meanMicros("192.0.2.11") == 111);
        assertThat(openNms.watchClassLoaders()).isGreaterThan(15);

        operator.run("setup --remove");
        assertThat(karaf.file("etc/telemetryd-configuration.xml")).hasContent(StockKaraf.TELEMETRYD);
        operator.uninstall(FEATURES);
        operator.awaitMoreFlows();
        openNms.reloadTelemetryd();

        assertThat(openNms.adapterClasses()).isEmpty();
        eventually()
                .untilAsserted(() -> assertThat(openNms.threadNames())
                        .noneMatch(name ->
                                name.matches("(?i).*(pathdelay|elasticsearch|I/O dispatcher|MVStore|globalEvent).*")));
        new DatagramSocket(collectorPort, InetAddress.getLoopbackAddress()).close();
        eventually().untilAsserted(() -> assertThat(openNms.heldClassLoaders()).isEmpty());

        operator.install(KAR, FEATURES);
        assertThat(operator.run("setup"))
                .contains(
                        "includeRawMessage", "pathdelay-adapter.jar", "Nothing has been changed", "Minion", "Sentinel");
        assertThat(operator.run("setup --apply")).contains("Kept a copy");
        assertThat(openNms.adapterClasses()).containsExactly(ADAPTER);
        assertThat(operator.run("setup --apply")).contains("Nothing to change");
        openNms.reloadTelemetryd();
        operator.awaitNewDelayOnDocuments();
        assertThat(operator.meanMicros("192.0.2.11")).isEqualTo(111);
    }
}
