package io.pathdelay.analysis.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.pathdelay.analysis.Lab;
import io.pathdelay.analysis.report.AnalysisQueries;
import io.pathdelay.analysis.wiring.Inventory;
import io.pathdelay.core.query.Parameters;
import io.pathdelay.core.runtime.Followed;
import io.pathdelay.core.store.DelayStore;
import java.lang.reflect.Proxy;
import java.time.Clock;
import java.time.ZoneOffset;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.Test;

class AnalyserTest {
    private final Lab lab = new Lab();
    private final List<String> readers = new CopyOnWriteArrayList<>();
    private final CountDownLatch bothAsked = new CountDownLatch(1);

    /** A filtered request that finds a shift analyses all traffic too. Two such at once would double the memory. */
    @Test
    void aRequestWaitsUntilTheOneBeforeItHasItsChanges() throws Exception {
        lab.flow(1, 0, 10, "1:0 2:1000");
        lab.flow(1, 10, 20, "1:0 2:5000");
        Clock clock = Clock.fixed(Lab.minute(60), ZoneOffset.UTC);
        AnalysisQueries queries = new AnalysisQueries(
                new Analyser(Followed.of(watchedStore()), exporters -> Inventory.NONE, new AnalysisSettings(), clock),
                lab.names,
                clock);
        FutureTask<Integer> first = changes(queries, "sourcePort", "1");
        FutureTask<Integer> second = changes(queries, "node", "192.0.2.2");

        new Thread(first, "first").start();
        await().until(() -> !readers.isEmpty());
        Thread waiting = new Thread(second, "second");
        waiting.start();
        await().until(() -> waiting.getState() == Thread.State.TIMED_WAITING || readers.contains("second"));
        bothAsked.countDown();

        assertThat(List.of(first.get(), second.get())).containsExactly(1, 1);
        assertThat(readers).contains("first", "second").isSorted();
    }

    private static FutureTask<Integer> changes(AnalysisQueries queries, String filter, String value) {
        return new FutureTask<>(() -> queries.changes(Parameters.NONE.with(filter, value))
                .page()
                .items()
                .size());
    }

    private DelayStore watchedStore() {
        return (DelayStore) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {DelayStore.class}, (self, method, arguments) -> {
                    readers.add(Thread.currentThread().getName());
                    bothAsked.await();
                    return method.invoke(lab.store, arguments);
                });
    }
}
