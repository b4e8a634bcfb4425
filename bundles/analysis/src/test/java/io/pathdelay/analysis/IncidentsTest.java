package io.pathdelay.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.pathdelay.analysis.internal.AnalysisComponent;
import io.pathdelay.core.names.NameTable;
import io.pathdelay.core.query.Parameters;
import io.pathdelay.core.runtime.LocalServices;
import io.pathdelay.core.runtime.Services;
import io.pathdelay.core.store.DelayStore;
import io.pathdelay.ipfix.capture.CaptureFile;
import io.pathdelay.testkit.IncidentCapture;
import io.pathdelay.web.Route;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** The replies on the second simulator's captures, through the real decoder and DuckDB. They lie days apart. */
@Tag("slow")
class IncidentsTest {

    private final Services services = new LocalServices();
    private Bench bench;
    private AnalysisComponent analysis;

    @BeforeEach
    void start(@TempDir Path folder) throws IOException {
        bench = new Bench(folder);
        analysis = new AnalysisComponent(
                services, bench.core.configuration(), bench.core.monitor(), new NameTable(1), Clock.systemUTC());
        services.publish(DelayStore.class, bench.store());
        analysis.start();
    }

    @AfterEach
    void stop() {
        analysis.close();
        bench.close();
    }

    @TestFactory
    Stream<DynamicTest> eachIncidentIsOneChangeAndNoLinkIsInvented() throws IOException {
        return DynamicTest.stream(IncidentCapture.all().stream(), IncidentCapture::toString, capture -> {
            load(capture.file());
            capture.checkChanges(get("changes", capture.query()));
            capture.checkLinks(get("links", capture.query()));
        });
    }

    private void load(Path capture) throws IOException {
        try (BufferedInputStream file = new BufferedInputStream(new GZIPInputStream(Files.newInputStream(capture)))) {
            assertThat(CaptureFile.read(
                            file,
                            null,
                            (sender, data, offset, length, millis) ->
                                    bench.decode(sender, Arrays.copyOfRange(data, offset, offset + length), millis),
                            bench.core.monitor().totals()))
                    .isEmpty();
        }
        bench.store();
    }

    private JsonNode get(String path, Map<String, String> query) throws IOException {
        Parameters parameters = Parameters.NONE;
        for (Map.Entry<String, String> parameter : query.entrySet()) {
            parameters = parameters.with(parameter.getKey(), parameter.getValue());
        }
        Route route = services.follow(Route.class).all().stream()
                .filter(one -> one.path().equals(path))
                .findFirst()
                .orElseThrow();
        return new JsonMapper()
                .readTree(
                        route.handle(parameters, InputStream.nullInputStream()).body());
    }
}
