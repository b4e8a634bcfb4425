package io.pathdelay.analysis.clock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.pathdelay.analysis.detect.Series;
import io.pathdelay.core.model.IpAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;

/** The series are 240 minutes long, and the range is their last hour. */
class ClockOffsetsTest {

    private static final long MINUTE = 60_000;
    private static final Offset<Double> CLOSE = within(10.0);

    private final List<ClockOffsets.Direction> directions = new ArrayList<>();
    private final SplittableRandom random = new SplittableRandom(1);

    @Test
    void offsetsAreRelativeToTheMedianClock() {
        cable(1, 2, 300, 1500);
        cable(2, 3, 800, -2000);
        cable(3, 1, 900, 500);
        ClockOffsets offsets = fit();
        assertThat(offsets.offset(node(1))).isCloseTo(0, CLOSE);
        assertThat(offsets.offset(node(2))).isCloseTo(1500, CLOSE);
        assertThat(offsets.offset(node(3))).isCloseTo(-500, CLOSE);
        assertThat(offsets.between(node(2), node(1))).isCloseTo(-1500, CLOSE);
    }

    @Test
    void aLinkWithTrafficOneWayIsCorrectedThroughOtherNodesOrNotAtAll() {
        cable(1, 2, 300, 1500);
        cable(2, 3, 800, -2000);
        cable(4, 5, 800, 100);
        add(1, 3, 1, minute -> 400);
        add(3, 4, 1, minute -> 400);
        add(3, 6, 1, minute -> 400);
        ClockOffsets offsets = fit();
        assertThat(offsets.between(node(1), node(3))).isCloseTo(-500, CLOSE);
        assertThat(offsets.between(node(3), node(4))).isNaN();
        assertThat(offsets.offset(node(6))).isNaN();
    }

    @Test
    void congestionOneWayThroughoutTheRangeIsNoOffset() {
        add(1, 2, 1, minute -> 1200 + (minute >= 100 ? 3000 : 0));
        add(2, 1, 1, minute -> 800);
        assertThat(fit().between(node(1), node(2))).isCloseTo(200, CLOSE);
    }

    @Test
    void aClockThatJumpedBeforeTheRangeHasItsNewOffset() {
        add(1, 2, 1, minute -> 1000 + (minute >= 170 ? 3000 : 0));
        add(2, 1, 1, minute -> 1000 - (minute >= 170 ? 3000 : 0));
        assertThat(fit().between(node(1), node(2))).isCloseTo(3000, CLOSE);
    }

    @Test
    void stepsMayDifferAndASlowerParallelLinkDoesNotCount() {
        add(1, 2, 5, minute -> 1200);
        add(1, 2, 1, minute -> 5200);
        add(2, 1, 1, minute -> 800);
        assertThat(fit().between(node(1), node(2))).isCloseTo(200, CLOSE);
    }

    @Test
    void directionsThatNeverHadTrafficTogetherSayNothing() {
        add(1, 2, 1, minute -> minute < 100 ? 1200 : Double.NaN);
        add(2, 1, 1, minute -> minute < 100 ? Double.NaN : 800);
        assertThat(fit().between(node(1), node(2))).isNaN();
    }

    private void cable(int one, int other, double micros, double otherAhead) {
        add(one, other, 1, minute -> micros + otherAhead);
        add(other, one, 1, minute -> micros - otherAhead);
    }

    private void add(int from, int to, int step, IntToDoubleFunction micros) {
        double[] values = IntStream.range(0, 240 / step)
                .mapToDouble(i -> micros.applyAsDouble(i * step) + 10 * random.nextGaussian())
                .toArray();
        directions.add(new ClockOffsets.Direction(node(from), node(to), Series.of(0, step * MINUTE, values)));
    }

    private ClockOffsets fit() {
        return ClockOffsets.fit(directions, 180 * MINUTE, 240 * MINUTE);
    }

    private static IpAddress node(int number) {
        return IpAddress.parse("192.0.2." + number);
    }
}
