package io.pathdelay.ipfix;

import java.util.concurrent.atomic.AtomicLong;

/**
 * A limit on one kind of state that exporters share. Each may use up to a cap of its own. Once half of the whole is in
 * use, each is held to a hundredth of that cap, so a few noisy exporters cannot leave nothing for the others.
 */
public final class Budget {
    private static final int SCARCE_DIVISOR = 100;

    private final long total;
    private final long perExporter;
    private final AtomicLong used = new AtomicLong();

    public Budget(long total, long perExporter) {
        this.total = total;
        this.perExporter = perExporter;
    }

    public long used() {
        return used.get();
    }

    Account open() {
        return new Account();
    }

    /** One exporter's part. Not thread-safe, but accounts of one budget may be on different threads. */
    final class Account {
        private long held;

        boolean tryTake(long amount) {
            long inUse = used.get() + amount;
            if (inUse > total || held + amount > (inUse > total / 2 ? perExporter / SCARCE_DIVISOR : perExporter)) {
                return false;
            }
            held += amount;
            used.addAndGet(amount);
            return true;
        }

        void giveBack(long amount) {
            held -= amount;
            used.addAndGet(-amount);
        }

        void close() {
            giveBack(held);
        }
    }
}
