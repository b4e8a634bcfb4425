package io.pathdelay.elasticsearch.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.pathdelay.core.internal.Core;
import io.pathdelay.core.status.PartStatus;
import io.pathdelay.core.text.TextFiles;
import io.pathdelay.elasticsearch.Bulk;
import io.pathdelay.elasticsearch.ElasticsearchException;
import io.pathdelay.testkit.ShippedSettings;
import io.pathdelay.testkit.elasticsearch.ElasticsearchServer;
import io.pathdelay.testkit.elasticsearch.FaultProxy;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayDeque;
import java.util.Base64;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class ClientComponentTest {
    private static final ElasticsearchServer SERVER = ElasticsearchServer.shared();

    @TempDir
    Path etc;

    private final Map<String, String> vault = new ConcurrentHashMap<>();
    private final Deque<AutoCloseable> open = new ArrayDeque<>();
    private Core core;
    private ClientComponent client;

    @BeforeEach
    void start() {
        core = closing(new Core(etc));
        client = closing(new ClientComponent(core.configuration(), core.monitor(), new Host() {
            @Override
            public Path etc() {
                return etc;
            }

            @Override
            public Optional<String> secret(String alias, String key) {
                return Optional.ofNullable(vault.get("_oia_" + alias.toLowerCase(Locale.ROOT) + "/" + key));
            }
        }));
        client.start();
    }

    @AfterEach
    void stop() throws Exception {
        for (AutoCloseable part : open) {
            part.close();
        }
    }

    @Test
    void shipsItsSettings() throws IOException {
        ShippedSettings.check(client);
    }

    @Test
    void saysSoWhenNothingIsConfigured() {
        assertThat(status().summary()).contains("set elasticsearch.url");
        assertThatThrownBy(this::health).hasMessageContaining("set elasticsearch.url");
    }

    @Test
    void followsOpenNmsSettingsAndKeepsTheLastGoodOnes() throws IOException {
        openNms("elasticUrl = " + SERVER.url() + "/ ", "indexPrefix = one-");
        await().until(() -> status().state() == PartStatus.State.OK);
        assertThat(client.indexPrefix()).isEqualTo("one-");

        openNms("elasticUrl = " + SERVER.url(), "indexPrefix = *,");
        assertThat(checked().summary()).contains("not an index prefix", "earlier settings stay");
        assertThat(client.indexPrefix()).isEqualTo("one-");

        core.configuration().set("elasticsearch.index.prefix", "two-");
        assertThat(client.indexPrefix()).isEqualTo("two-");
    }

    @Test
    void reportsEachActionOfABulk() throws IOException {
        core.configuration().set("elasticsearch.url", SERVER.url().toString());
        String index = ElasticsearchServer.newPrefix() + "bulk";
        Bulk bulk = new Bulk();
        bulk.create(index, "a", json -> json.writeNumberField("n", 1));
        bulk.create(index, "a", json -> json.writeNumberField("n", 2));
        bulk.create(index, "b", json -> json.writeStringField("n", "line\nbreak"));
        bulk.update(index, "a", 99, 1, json -> json.writeNumberField("m", 3));
        bulk.delete(index, "a");

        List<Bulk.Result> results = client.send(bulk);

        assertThat(results).extracting(Bulk.Result::status).containsExactly(201, 409, 400, 409, 200);
        assertThat(results.get(2).malformed()).isTrue();
        assertThat(results.get(2).reason()).doesNotContain("\n");
        assertThatThrownBy(() -> client.request("GET", "/no-such-index/_search", null))
                .isInstanceOfSatisfying(
                        ElasticsearchException.class, e -> assertThat(e.type()).isEqualTo("index_not_found_exception"));
    }

    @Test
    void theShardLimitIsNoFaultOfADocumentButAValueThatIsTooLongIs() {
        String type = "illegal_argument_exception";

        assertThat(new Bulk.Result(400, type, "Validation Failed: 1: this action would add [2] shards").malformed())
                .isFalse();
        assertThat(new Bulk.Result(400, type, "Document contains at least one immense term").malformed())
                .isTrue();
    }

    @Test
    void passesOverANodeThatIsDownAndSaysSo() throws IOException {
        FaultProxy down = closing(new FaultProxy(SERVER.url()));
        down.behave(FaultProxy.DOWN);
        core.configuration().set("elasticsearch.url", down.url() + ", " + SERVER.url());
        for (int i = 0; i < 4; i++) {
            assertThat(health().has("cluster_name")).isTrue();
        }
        assertThat(checked().state()).isEqualTo(PartStatus.State.WARNING);
        assertThat(status().summary())
                .contains("Passing over " + down.url())
                .doesNotContain(SERVER.url().toString());
    }

    @Test
    void givesUpOnASilentNode() throws IOException {
        FaultProxy silent = closing(new FaultProxy(SERVER.url()));
        silent.behave((call, upstream) -> {
            new CountDownLatch(1).await();
            return upstream.send(call);
        });
        core.configuration().set("elasticsearch.timeout", "1s");
        core.configuration().set("elasticsearch.url", silent.url().toString());
        assertThatThrownBy(this::health).hasMessageContaining("took over 1s");
    }

    @Test
    void sendsEachNodeItsOwnLogin() throws IOException {
        FaultProxy first = guarded("global:pässword");
        FaultProxy second = guarded("listed:from$vault");
        vault.put("_oia_global/password", "pässword");
        vault.put("_oia_second/password", "from$vault");
        Files.writeString(etc.resolve("elastic-credentials.xml"), """
                <elastic-credentials>
                  <credentials url="%s" username="listed" password="${scv:second:password}"/>
                </elastic-credentials>""".formatted(second.url()));
        openNms(
                "elasticUrl=" + first.url() + "," + second.url(),
                "globalElasticUser=${scv:global:username|global}",
                "globalElasticPassword=${scv:global:password}");
        client.check();
        for (int i = 0; i < 4; i++) {
            assertThat(health().has("cluster_name")).isTrue();
        }
        assertThat(List.of(first.calls(), second.calls())).doesNotContain(0);
    }

    @Test
    void keepsOpenNmsPasswordFromOtherNodes() throws IOException {
        FaultProxy other = guarded("global:hunter2");
        openNms("elasticUrl=" + SERVER.url(), "globalElasticUser=global", "globalElasticPassword=hunter2");
        core.configuration().set("elasticsearch.url", other.url().toString());
        assertThat(checked().summary()).contains("login was refused").doesNotContain("hunter2");

        core.configuration().set("elasticsearch.user", "global");
        core.configuration().set("elasticsearch.password", "${scv:ours:password}");
        vault.put("ours/password", "hunter2");
        assertThat(checked().summary()).contains("has no 'password' under _oia_ours", "opennms:scv-set _oia_ours");
        core.configuration().set("elasticsearch.password", "${scv:Ours:password|stale}");
        assertThat(checked().summary()).contains("login was refused", "fallback", "opennms:scv-set _oia_ours");
        vault.put("_oia_ours/password", "hunter2");
        assertThat(checked().state()).isEqualTo(PartStatus.State.OK);
    }

    @Test
    void repeatsNoPasswordFromBadInput() throws IOException {
        assertThatThrownBy(() -> core.configuration().set("elasticsearch.url", "http://me:hunter2@127.0.0.1:1"))
                .hasMessageContaining("elasticsearch.password")
                .hasMessageNotContaining("hunter2");
        Files.writeString(etc.resolve("elastic-credentials.xml"), "<a>\n<credentials password='x&hunter2'/></a>");
        openNms("elasticUrl=" + SERVER.url());
        assertThat(checked().summary())
                .contains("elastic-credentials.xml: line 2")
                .doesNotContain("hunter2");
    }

    @Test
    void trustsOnlyTheGivenCertificates() throws Exception {
        FaultProxy good = secured("good", "ip:127.0.0.1");
        core.configuration().set("elasticsearch.url", good.url().toString());
        assertThat(checked().summary()).contains("TLS failed", "elasticsearch.trust.file");

        core.configuration().set("elasticsearch.trust.file", "good.pem");
        assertThat(checked().state()).isEqualTo(PartStatus.State.OK);

        assertThatThrownBy(() -> core.configuration().set("elasticsearch.trust.file", "good.p12"))
                .hasMessageContaining("elasticsearch.trust.password");
        core.configuration().set("elasticsearch.trust.password", "changeit");
        core.configuration().set("elasticsearch.trust.file", "good.p12");
        assertThat(checked().state()).isEqualTo(PartStatus.State.OK);

        FaultProxy misnamed = secured("misnamed", "dns:elsewhere.example.org");
        core.configuration().set("elasticsearch.trust.file", "misnamed.pem");
        core.configuration().set("elasticsearch.url", misnamed.url().toString());
        assertThat(checked().summary()).contains("TLS failed", "does not match");
    }

    @Test
    void leavesNoThreadBehind() throws IOException {
        core.configuration().set("elasticsearch.url", SERVER.url().toString());
        health();
        assertThat(threadNames()).contains("pathdelay-elasticsearch");
        client.close();
        await().untilAsserted(() ->
                assertThat(threadNames()).noneMatch(name -> name.contains("elasticsearch") || name.contains("I/O")));
    }

    private static List<String> threadNames() {
        return Thread.getAllStackTraces().keySet().stream().map(Thread::getName).toList();
    }

    private FaultProxy guarded(String login) throws IOException {
        String expected = "Basic " + Base64.getEncoder().encodeToString(login.getBytes(StandardCharsets.UTF_8));
        FaultProxy proxy = closing(new FaultProxy(SERVER.url()));
        proxy.behave((call, upstream) ->
                call.authorization().equals(expected) ? upstream.send(call) : new FaultProxy.Reply(401, "{}"));
        return proxy;
    }

    /** A TLS proxy whose certificate is in {@code <name>.pem} and {@code <name>.p12}. */
    private FaultProxy secured(String name, String subject) throws Exception {
        Path file = etc.resolve(name + ".p12");
        Process keytool = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "keytool")
                                .toString(),
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-alias",
                        name,
                        "-dname",
                        "CN=" + name,
                        "-ext",
                        "san=" + subject,
                        "-storepass",
                        "changeit",
                        "-keystore",
                        file.toString())
                .start();
        assertThat(keytool.waitFor()).isZero();
        KeyStore store = KeyStore.getInstance(file.toFile(), "changeit".toCharArray());
        Files.writeString(
                etc.resolve(name + ".pem"),
                "-----BEGIN CERTIFICATE-----\n"
                        + Base64.getMimeEncoder()
                                .encodeToString(store.getCertificate(name).getEncoded())
                        + "\n-----END CERTIFICATE-----\n");
        KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(store, "changeit".toCharArray());
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(keys.getKeyManagers(), null, null);
        return closing(new FaultProxy(SERVER.url(), tls));
    }

    private void openNms(String... lines) throws IOException {
        TextFiles.write(etc.resolve(OpenNmsSettings.PID + ".cfg"), String.join("\n", lines));
    }

    private JsonNode health() throws IOException {
        return client.request("GET", "/_cluster/health", null);
    }

    private PartStatus checked() {
        client.check();
        return status();
    }

    private PartStatus status() {
        return core.monitor().report().parts().stream()
                .filter(part -> part.name().equals("elasticsearch"))
                .findFirst()
                .orElseThrow();
    }

    private <T extends AutoCloseable> T closing(T part) {
        open.push(part);
        return part;
    }
}
