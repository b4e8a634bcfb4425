package io.pathdelay.web.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.pathdelay.core.Registration;
import io.pathdelay.core.imports.ImportRequest;
import io.pathdelay.core.imports.ImportResult;
import io.pathdelay.core.imports.Importer;
import io.pathdelay.core.internal.MemoryMonitor;
import io.pathdelay.core.model.Delay;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.names.NameTable;
import io.pathdelay.core.names.NodeInterface;
import io.pathdelay.core.query.Parameters;
import io.pathdelay.core.runtime.LocalServices;
import io.pathdelay.core.status.Counters;
import io.pathdelay.core.status.PartStatus;
import io.pathdelay.core.store.DelayStore;
import io.pathdelay.core.view.Tree;
import io.pathdelay.testkit.RecordBuilder;
import io.pathdelay.testkit.store.MemoryStore;
import io.pathdelay.web.Reply;
import io.pathdelay.web.Request;
import io.pathdelay.web.Route;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RouterTest {
    private static final String DAY = "from=2026-04-02T00:00:00Z&to=2026-04-03T02:00:00+02:00";
    private static final IpAddress PE1 = IpAddress.parse("192.0.2.1");
    private static final String OCTETS = "application/octet-stream";

    private final MemoryMonitor monitor = new MemoryMonitor();
    private final NameTable names = new NameTable(10);
    private final LocalServices services = new LocalServices();
    private final List<ImportRequest> imports = new ArrayList<>();
    private final DelayStore store = new MemoryStore();
    private final Registration storeService = services.publish(DelayStore.class, store);
    private final Registration importerService = services.publish(Importer.class, new CountingImporter());
    private final Router router = new Router(services, monitor, names);

    @Test
    void answersWithExactDecimalsAndNamesApart() throws IOException {
        names.put(PE1, "pe1");
        names.put(new NodeInterface(PE1, 7), "Gi0");
        RecordBuilder flow = RecordBuilder.from("192.0.2.1").with(Dimension.EGRESS_INTERFACE, 7L);
        store.write(List.of(
                flow.delay(1, 1000).build(),
                flow.delay(2, 2000).build(),
                RecordBuilder.from("192.0.2.2").build()));

        assertThat(text(get("/delay", DAY + "&groupBy=node,egressInterface,vrf&limit=1")))
                .contains("\"from\":\"2026-04-02T00:00:00Z\",\"to\":\"2026-04-03T00:00:00Z\"", "\"truncated\":true")
                .contains("\"key\":{\"node\":\"192.0.2.1\",\"egressInterface\":7,\"vrf\":null}")
                .contains("\"names\":{\"node\":\"pe1\",\"egressInterface\":\"Gi0\"}")
                .contains(
                        "\"packets\":3,\"meanMicros\":1666.667,\"minMicros\":1000,\"maxMicros\":2000,\"sumMicros\":5000");
        assertThat(json(get("delay", DAY + "&groupBy=egressInterface&node=pe1&step=1h"))
                        .at("/rows/0")
                        .toString())
                .contains("\"time\":\"2026-04-02T12:00:00Z\"", "\"egressInterface\":\"Gi0\"");
    }

    @Test
    void showsWhatARecordLacksAsNull() throws IOException {
        Delay bounds = Delay.of(0, BigInteger.ZERO, 9000, 0, Delay.Basis.BOUNDS_ONLY, Delay.Suspicion.MIN_ABOVE_MAX);
        store.write(List.of(RecordBuilder.from("192.0.2.1").delay(bounds).build()));

        assertThat(text(get("records", DAY + "&suspect=true")))
                .contains("\"packets\":null,\"meanMicros\":null,\"minMicros\":9,\"maxMicros\":0,\"sumMicros\":null")
                .contains("\"suspect\":\"minAboveMax\"", "\"templateId\":256", "\"samplingInterval\":null");
    }

    @Test
    void reportsCountersGaugesAndNotes() throws IOException {
        monitor.exporter(PE1).add(Counters.MALFORMED_MESSAGES, 2);
        monitor.exporter(PE1).note("profile", "Enable vpp");
        monitor.register(() -> new PartStatus("store", PartStatus.State.WARNING, "Slow", Map.of("pending", 5L)));

        JsonNode status = json(get("status", null));
        assertThat(status.at("/counters/malformedMessages").asInt()).isEqualTo(2);
        assertThat(status.at("/counters/pending").asInt()).isEqualTo(5);
        assertThat(status.at("/problemCounters/malformedMessages").asText())
                .isEqualTo(Counters.MALFORMED_MESSAGES.description());
        assertThat(status.at("/parts/0/state").asText()).isEqualTo("warning");
        assertThat(status.at("/exporters/0/notes/profile").asText()).isEqualTo("Enable vpp");
    }

    @Test
    void importsTheBody() throws IOException {
        JsonNode reply =
                json(post("profile=vpp,fluvia&name=lab%201.pcap&exporter=192.0.2.1", Map.of("Content-Type", OCTETS)));

        assertThat(imports).containsExactly(new ImportRequest("lab 1.pcap", List.of("vpp", "fluvia"), PE1));
        assertThat(reply.get("octets").asInt()).isEqualTo(3);
        assertThat(reply.get("suspectRecords").asInt()).isZero();
    }

    @ParameterizedTest
    @CsvSource({
        "Content-Type,text/plain,415",
        "Sec-Fetch-Site,cross-site,403",
        "Sec-Fetch-Site,same-site,403",
        "Sec-Fetch-Site,same-origin,200",
        "Origin,http://localhost:9999,403",
        "Origin,null,403",
        "Origin,http://localhost:8181,200"
    })
    void letsOnlyItsOwnPagesWrite(String header, String value, int status) {
        Map<String, String> headers = new HashMap<>(Map.of("Content-Type", OCTETS, "Host", "localhost:8181"));
        headers.put(header, value);

        assertThat(post(null, headers).status()).isEqualTo(status);
        assertThat(imports).hasSize(status == 200 ? 1 : 0);
    }

    @ParameterizedTest
    @CsvSource({
        "delay,grupBy=node,400,grupBy",
        "delay,node=%zz,400,URL-encoded",
        "records,limit=10001,400,limit",
        "status,x=1,400,takes none",
        "search,q=%20,400,q: give",
        "nothing,,404,delay",
        "imports,,405,POST"
    })
    void explainsABadRequest(String path, String query, int status, String cause) throws IOException {
        Reply reply = get(path, query);

        assertThat(reply.status()).isEqualTo(status);
        assertThat(json(reply).get("error").asText()).contains(cause);
    }

    @Test
    void isUnavailableWithoutAStoreButStillReportsStatus() {
        storeService.close();

        assertThat(get("delay", null).status()).isEqualTo(503);
        assertThat(get("status", null).status()).isEqualTo(200);
    }

    @Test
    void servesAnAddedRouteAndKeepsItsFaultsToItself() {
        services.publish(Route.class, new Route() {
            @Override
            public String method() {
                return "GET";
            }

            @Override
            public String path() {
                return "echo";
            }

            @Override
            public Reply handle(Parameters parameters, InputStream body) {
                return Reply.ok(new Tree().put("word", parameters.all("word").get(0)));
            }
        });

        assertThat(text(get("echo", "word=a"))).isEqualTo("{\"word\":\"a\"}");
        assertThat(get("echo", null).status()).isEqualTo(500);
    }

    @Test
    void tellsAWriterWhetherImportsArePossible() {
        Request ask = new Request(
                "POST",
                "access",
                null,
                name -> Optional.ofNullable(
                        Map.of("Content-Type", "application/json").get(name)),
                InputStream.nullInputStream());

        assertThat(text(router.handle(ask))).isEqualTo("{\"imports\":true}");
        importerService.close();
        assertThat(text(router.handle(ask))).isEqualTo("{\"imports\":false}");
    }

    private Reply get(String path, String query) {
        return router.handle(new Request("GET", path, query, name -> Optional.empty(), InputStream.nullInputStream()));
    }

    private Reply post(String query, Map<String, String> headers) {
        return router.handle(new Request(
                "POST",
                "imports",
                query,
                name -> Optional.ofNullable(headers.get(name)),
                new ByteArrayInputStream(new byte[3])));
    }

    private static String text(Reply reply) {
        return new String(reply.body(), StandardCharsets.UTF_8);
    }

    private static JsonNode json(Reply reply) throws IOException {
        return new ObjectMapper().readTree(reply.body());
    }

    private final class CountingImporter implements Importer {
        @Override
        public ImportResult importFile(Path file, ImportRequest request, Progress progress) {
            throw new AssertionError("REST never names a file on the server");
        }

        @Override
        public ImportResult importStream(InputStream content, ImportRequest request, Progress progress)
                throws IOException {
            imports.add(request);
            return new ImportResult(
                    Map.of(Counters.OCTETS, (long) content.readAllBytes().length), null, false, List.of());
        }
    }
}
