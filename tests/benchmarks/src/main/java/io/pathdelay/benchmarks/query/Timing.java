package io.pathdelay.benchmarks.query;

import java.io.IOException;
import java.util.Arrays;

/** The seconds that repeated work took, after one run that is not counted. */
record Timing(double median, double worst) {
    interface Work {
        void run(int attempt) throws IOException;
    }

    static Timing of(int times, Work work) throws IOException {
        work.run(0);
        double[] seconds = new double[times];
        for (int i = 0; i < times; i++) {
            long start = System.nanoTime();
            work.run(i + 1);
            seconds[i] = (System.nanoTime() - start) / 1e9;
        }
        return of(seconds);
    }

    static Timing of(double[] seconds) {
        Arrays.sort(seconds);
        return new Timing(seconds[seconds.length / 2], seconds[seconds.length - 1]);
    }
}
