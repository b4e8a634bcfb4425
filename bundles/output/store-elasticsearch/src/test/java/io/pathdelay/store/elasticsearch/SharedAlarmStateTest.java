package io.pathdelay.store.elasticsearch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pathdelay.analysis.spi.AlarmState;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.testkit.elasticsearch.ElasticsearchServer;
import io.pathdelay.testkit.elasticsearch.FaultProxy;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class SharedAlarmStateTest {
    @TempDir
    Path folder;

    private final String prefix = ElasticsearchServer.newPrefix();
    private FaultProxy proxy;
    private Instance one;
    private Instance other;

    @BeforeEach
    void start() throws IOException {
        proxy = new FaultProxy(Instance.SERVER.url());
        one = new Instance(folder.resolve("one"), proxy.url(), prefix);
        other = new Instance(folder.resolve("other"), Instance.SERVER.url(), prefix);
    }

    @AfterEach
    void stop() {
        one.close();
        other.close();
        proxy.close();
    }

    @Test
    void onlyAWriterWhoHasSeenTheLatestTextWins() throws IOException {
        AlarmState first = one.part.alarmState();
        AlarmState second = other.part.alarmState();
        String large = "ü\"\n".repeat(50_000);
        assertThat(first.load("alarms")).isEmpty();
        assertThat(first.compareAndSet("alarms", null, "a")).isTrue();
        assertThat(second.compareAndSet("alarms", null, "b")).isFalse();

        String version = second.load("alarms").orElseThrow().version();
        assertThat(second.compareAndSet("alarms", version, large)).isTrue();
        assertThat(first.compareAndSet("alarms", version, large)).isFalse();
        assertThat(first.load("alarms").orElseThrow().text()).isEqualTo(large);
        assertThat(first.load("objectives")).isEmpty();
    }

    @Test
    void aWriteWhoseReplyIsLostHasWonAndOneThatNeverArrivedHasFailed() throws IOException {
        proxy.behave(
                (call, upstream) -> (isWrite(call) ? FaultProxy.LOSE_REPLY : FaultProxy.PASS).answer(call, upstream));
        assertThat(one.part.alarmState().compareAndSet("alarms", null, "a")).isTrue();

        proxy.behave((call, upstream) -> (isWrite(call) ? FaultProxy.DOWN : FaultProxy.PASS).answer(call, upstream));
        assertThatThrownBy(() -> one.part.alarmState().compareAndSet("objectives", null, "a"))
                .isInstanceOf(StoreException.class);
    }

    @Test
    void aNewerFormatIsRefused() {
        Instance.SERVER.request("PUT", "/" + prefix + "pathdelay-state-v2");

        assertThatThrownBy(() -> one.part.alarmState().load("alarms")).hasMessageContaining("newer Path Delay");
        assertThatThrownBy(() -> one.part.alarmState().compareAndSet("alarms", null, "a"))
                .hasMessageContaining("newer Path Delay");
    }

    private static boolean isWrite(FaultProxy.Call call) {
        return call.method().equals("PUT") && call.path().contains("/_doc/");
    }
}
