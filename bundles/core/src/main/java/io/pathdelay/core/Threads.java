package io.pathdelay.core;

import io.pathdelay.core.runtime.ThreadFailures;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Starts and ends the plugin's threads, all named {@code pathdelay-…} so that a thread dump shows whose they are. */
public final class Threads {
    private static final Logger LOG = LoggerFactory.getLogger(Threads.class);
    private static final Duration STOP_TIMEOUT = Duration.ofSeconds(10);

    private Threads() {}

    public static ThreadFactory named(String name) {
        return task -> {
            Thread thread = new Thread(task, "pathdelay-" + name);
            thread.setDaemon(true);
            // An inherited loader would outlive the bundle that it belongs to.
            thread.setContextClassLoader(Threads.class.getClassLoader());
            thread.setUncaughtExceptionHandler((ended, cause) -> ThreadFailures.ended(name, cause));
            ThreadFailures.started(name);
            return thread;
        };
    }

    public static Thread start(String name, Runnable task) {
        Thread thread = named(name).newThread(task);
        thread.start();
        return thread;
    }

    /** Lets a thread that has been told to stop finish its work, and interrupts it if that takes too long. */
    public static void awaitEnd(Thread thread) {
        try {
            thread.join(STOP_TIMEOUT.toMillis());
            thread.interrupt();
            thread.join(STOP_TIMEOUT.toMillis());
        } catch (InterruptedException e) {
            thread.interrupt();
            Thread.currentThread().interrupt();
        }
    }

    /** Runs the task on a thread of its own, with a pause after each run. A run that fails is reported, and the series goes on. */
    public static Registration repeat(String name, Duration pause, Runnable task) {
        CountDownLatch stopped = new CountDownLatch(1);
        WarningLog warnings = new WarningLog(LOG);
        Thread thread = start(name, () -> {
            try {
                while (!stopped.await(pause.toMillis(), TimeUnit.MILLISECONDS)) {
                    try {
                        task.run();
                    } catch (RuntimeException | Error e) {
                        ThreadFailures.survived(name, e);
                        warnings.warn("The task " + name + " failed and will run again", e);
                    }
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        });
        return () -> {
            stopped.countDown();
            awaitEnd(thread);
        };
    }
}
