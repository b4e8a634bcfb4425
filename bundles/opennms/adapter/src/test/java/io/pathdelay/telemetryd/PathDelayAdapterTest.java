package io.pathdelay.telemetryd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.opennms.netmgt.telemetry.api.adapter.TelemetryMessageLog;
import org.osgi.framework.BundleContext;
import org.osgi.framework.ServiceReference;

class PathDelayAdapterTest {
    private final TelemetryMessageLog threeMessages = fake(TelemetryMessageLog.class, method -> List.of(1, 2, 3));
    private BiConsumer<Object, Long> intake;

    private final PathDelayAdapter adapter = new PathDelayAdapter(fake(BundleContext.class, method -> {
        if (intake == null) {
            return null;
        }
        return method.equals("getService") ? intake : new ServiceReference<?>[] {null};
    }));

    @Test
    void whatCameWhileThePluginWasAwayIsReportedOnce() {
        adapter.handleMessageLog(threeMessages);
        adapter.handleMessageLog(threeMessages);
        List<Long> missed = new ArrayList<>();
        intake = (log, count) -> missed.add(count);

        adapter.handleMessageLog(threeMessages);
        adapter.handleMessageLog(threeMessages);

        assertThat(missed).containsExactly(6L, 0L);
    }

    @Test
    void aBrokenPluginThrowsNothingAtTelemetryd() {
        intake = (log, count) -> {
            throw new NoClassDefFoundError("of a removed bundle");
        };

        assertThatCode(() -> adapter.handleMessageLog(threeMessages)).doesNotThrowAnyException();
    }

    private static <T> T fake(Class<T> type, Function<String, Object> answers) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(),
                new Class<?>[] {type},
                (proxy, method, arguments) -> answers.apply(method.getName())));
    }
}
