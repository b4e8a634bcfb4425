package io.pathdelay.shell.internal;

import io.pathdelay.core.imports.Importer;
import io.pathdelay.core.text.Sizes;
import io.pathdelay.shell.Units;
import java.io.PrintStream;
import java.util.concurrent.TimeUnit;

/** Shows an import's progress on one line that it rewrites, and wipes at the end. */
final class ProgressLine implements Importer.Progress, AutoCloseable {
    private static final long PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

    private final PrintStream console;
    private long nextNanos = System.nanoTime();
    private int width;

    ProgressLine(PrintStream console) {
        this.console = console;
    }

    @Override
    public void update(long bytesDone, long bytesTotal, long delayRecords) {
        long now = System.nanoTime();
        if (now - nextNanos >= 0) {
            nextNanos = now + PAUSE_NANOS;
            String done = bytesTotal > 0
                    ? Math.min(100, 100 * bytesDone / bytesTotal) + "% of " + Sizes.format(bytesTotal)
                    : Sizes.format(bytesDone);
            rewrite(done + ", " + Units.count(delayRecords) + " delay records (Ctrl-C cancels)");
        }
    }

    @Override
    public void close() {
        if (width > 0) {
            rewrite("");
        }
    }

    private void rewrite(String line) {
        console.print("\r" + line + " ".repeat(Math.max(0, width - line.length())) + "\r");
        console.flush();
        width = line.length();
    }
}
