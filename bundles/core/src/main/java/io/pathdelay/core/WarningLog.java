package io.pathdelay.core;

import io.pathdelay.core.text.Text;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/** Logs one kind of warning at most once a minute, and says how many were left out. */
public final class WarningLog {
    private static final long QUIET_NANOS = TimeUnit.MINUTES.toNanos(1);

    private final Logger log;
    private final LongSupplier nanoTime;
    private final AtomicLong quietUntil;
    private final AtomicLong leftOut = new AtomicLong();

    public WarningLog(Logger log) {
        this(log, System::nanoTime);
    }

    WarningLog(Logger log, LongSupplier nanoTime) {
        this.log = log;
        this.nanoTime = nanoTime;
        this.quietUntil = new AtomicLong(nanoTime.getAsLong());
    }

    public void warn(String message) {
        warn(message, null);
    }

    public void warn(String message, @Nullable Throwable cause) {
        long now = nanoTime.getAsLong();
        long until = quietUntil.get();
        if (now - until < 0 || !quietUntil.compareAndSet(until, now + QUIET_NANOS)) {
            leftOut.incrementAndGet();
            return;
        }
        long others = leftOut.getAndSet(0);
        log.warn(Text.printable(message)
                + (others == 0 ? "" : " (and " + others + " more like it)")
                + (cause == null ? "" : traceOf(cause)));
    }

    /** To log in place of the exception: Karaf keeps recent ones, and with them the classes of a removed bundle. */
    public static String traceOf(Throwable cause) {
        StringWriter trace = new StringWriter();
        cause.printStackTrace(new PrintWriter(trace));
        return trace.toString()
                .lines()
                .map(line -> "\n\t" + Text.printable(line.strip()))
                .collect(Collectors.joining());
    }
}
