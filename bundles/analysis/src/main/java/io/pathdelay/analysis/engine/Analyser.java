package io.pathdelay.analysis.engine;

import io.pathdelay.analysis.network.Network;
import io.pathdelay.analysis.network.SelectedTraffic;
import io.pathdelay.analysis.totals.TotalsReader;
import io.pathdelay.analysis.totals.Window;
import io.pathdelay.analysis.wiring.Inventory;
import io.pathdelay.core.runtime.Followed;
import io.pathdelay.core.store.DelayStore;
import io.pathdelay.core.store.Filter;
import io.pathdelay.core.store.Selection;
import io.pathdelay.core.store.StoreException;
import io.pathdelay.core.store.TimeRange;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.lang.ref.SoftReference;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs analyses. Those for people run one at a time, from the first query to the last figure, which bounds the memory.
 * The last is kept for a moment, since a page asks for several views of it.
 */
public final class Analyser {

    /** Changes are judged against so many intervals before the range. */
    private static final int HISTORY = 180;

    /** So many are enough to find the wiring. */
    private static final int SHORT_HISTORY = 10;

    private static final Duration FRESH = Duration.ofSeconds(5);
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(60);

    /** Gets an answer out of an analysis. The answer must not lead back to it. */
    public interface Question<T> {
        T ask(Analysis analysis) throws StoreException;
    }

    /** The last of something, for a moment, unless memory is short. */
    private final class Kept<T> {
        private @Nullable Object key;
        private Instant made = Instant.MIN;
        private SoftReference<T> value = new SoftReference<>(null);

        interface Maker<T> {
            T make() throws StoreException;
        }

        T get(Object wanted, Maker<T> maker) throws StoreException {
            boolean fits = wanted.equals(key)
                    && Duration.between(made, clock.instant()).abs().compareTo(FRESH) < 0;
            T kept = fits ? value.get() : null;
            if (kept == null) {
                value.clear();
                kept = maker.make();
                key = wanted;
                made = clock.instant();
                value = new SoftReference<>(kept);
            }
            return kept;
        }
    }

    private final Followed<DelayStore> store;
    private final Inventory.Source inventory;
    private final AnalysisSettings settings;
    private final Clock clock;
    private final ReentrantLock people = new ReentrantLock(true);
    private final ReentrantLock background = new ReentrantLock(true);
    private final Kept<Analysis> lastAnalysis = new Kept<>();
    private final Kept<Network> lastNetwork = new Kept<>();
    private volatile Consumer<Network> observer = network -> {};

    public Analyser(Followed<DelayStore> store, Inventory.Source inventory, AnalysisSettings settings, Clock clock) {
        this.store = store;
        this.inventory = inventory;
        this.settings = settings;
        this.clock = clock;
    }

    public boolean hasStore() {
        return store.get() != null;
    }

    /** Shows the observer the network of each check for alarms. */
    public void observe(Consumer<Network> networks) {
        observer = networks;
    }

    /** For a person. The analysis may be a few seconds old. */
    public <T> T ask(Selection selection, Question<T> question) throws IOException {
        return inTurn(people, () -> {
            Network.Request request =
                    request(selection, HISTORY, settings.interval().orElse(null));
            return question.ask(lastAnalysis.get(
                    List.of(selection, settings.current()), () -> analyse(selection.filters(), networks(request))));
        });
    }

    /** For the check for alarms, which nobody's questions may hold up. */
    public <T> T check(TimeRange range, Question<T> question) throws IOException {
        return inTurn(background, () -> {
            Network.Request request = request(
                    new Selection(range, List.of()),
                    HISTORY,
                    settings.interval().orElse(null));
            Analysis analysis = analyse(List.of(), networks(request));
            observer.accept(analysis.measurements().network());
            return question.ask(analysis);
        });
    }

    /** For figures that need no history, such as objectives. Those over the same range share what is read. */
    public <T> T measure(Selection selection, Question<T> question) throws IOException {
        return inTurn(background, () -> {
            Network.Request request = request(
                    selection, SHORT_HISTORY, settings.intervalOrMinute().toMillis());
            SelectedTraffic.Networks networks = filters -> filters.isEmpty()
                    ? lastNetwork.get(request.aligned(), () -> networks(request).read(filters))
                    : networks(request).read(filters);
            return question.ask(new Analysis(
                    selection.filters(),
                    SelectedTraffic.of(selection.filters(), networks),
                    settings.sensitivity(),
                    null));
        });
    }

    private Network.Request request(Selection selection, int history, @Nullable Long interval) {
        return new Network.Request(
                Window.of(selection.range()), history, interval, settings.get(AnalysisSettings.ROWS));
    }

    private Analysis analyse(List<Filter> filters, SelectedTraffic.Networks networks) throws StoreException {
        SelectedTraffic selected = SelectedTraffic.of(filters, networks);
        Analysis.Unfiltered unfiltered = () -> analyse(List.of(), networks).changes();
        return new Analysis(filters, selected, settings.sensitivity(), filters.isEmpty() ? null : unfiltered);
    }

    /** Reads the network of all traffic once at most. */
    private SelectedTraffic.Networks networks(Network.Request request) throws StoreException {
        DelayStore running = store.get();
        if (running == null) {
            throw new StoreException("No store is running; pathdelay:status says why");
        }
        Map<List<Filter>, Network> read = new HashMap<>();
        return filters -> {
            Network network = read.get(filters);
            if (network == null) {
                network = Network.read(new TotalsReader(running, filters), request, inventory);
                read.put(filters, network);
            }
            return network;
        };
    }

    private static <T> T inTurn(ReentrantLock turn, Kept.Maker<T> work) throws IOException {
        try {
            if (!turn.tryLock(LONGEST_WAIT.toSeconds(), TimeUnit.SECONDS)) {
                throw new StoreException("Other analyses have kept the store busy for a minute; try again later");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("Cancelled");
        }
        try {
            return work.make();
        } finally {
            turn.unlock();
        }
    }
}
