package io.pathdelay.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.slf4j.Logger;

class WarningLogTest {
    private final List<Object> logged = new ArrayList<>();
    private final AtomicLong nanos = new AtomicLong();
    private final WarningLog warnings = new WarningLog(
            (Logger) Proxy.newProxyInstance(
                    getClass().getClassLoader(), new Class<?>[] {Logger.class}, (proxy, method, arguments) -> {
                        logged.addAll(List.of(arguments));
                        return null;
                    }),
            nanos::get);

    @Test
    void repeatsAreCountedAndToldAMinuteLater() {
        warnings.warn("first");
        warnings.warn("second");
        nanos.set(TimeUnit.MINUTES.toNanos(1));
        warnings.warn("third");

        assertThat(logged).containsExactly("first", "third (and 1 more like it)");
    }

    @Test
    void anExceptionReachesTheLogAsHarmlessTextAlone() {
        warnings.warn("It failed", new IOException("red \u001b[31m\nforged line"));

        assertThat(logged)
                .singleElement()
                .asString()
                .startsWith("It failed\n\tjava.io.IOException: red \\u001b[31m\n\tforged line\n\tat ")
                .contains("WarningLogTest");
    }
}
