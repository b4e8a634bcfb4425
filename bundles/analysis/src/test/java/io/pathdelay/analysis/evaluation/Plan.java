package io.pathdelay.analysis.evaluation;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Function;

/** What a family's scenarios have in common. The defaults are the friendliest case. Times are in seconds. */
final class Plan {

    static final int MINUTE = 60;
    static final int HOUR = 3600;
    static final int DAY = 86_400;

    Function<SplittableRandom, Network> network = random -> Network.ring(8, 0, random);
    Traffic traffic = Traffic.LASTING;
    RecordForm form = RecordForm.FIVE_TUPLE;
    int sampling = 1;

    /** Each node draws its active timeout from these. */
    List<Integer> timeouts = List.of(MINUTE);

    boolean silentNode;

    /** Whether only the last node of a path reports. */
    boolean passport;

    /** Whether clocks are off by up to 2 ms, and drift by up to 0.1 ppm. Traffic then flows both ways. */
    boolean ntp;

    boolean dailySwell;

    /** The range that is asked about. Records begin at 0. */
    int from = 10 * MINUTE;

    int to = 40 * MINUTE;

    /** Incidents start within five minutes of this. */
    int start = 22 * MINUTE;

    List<Incident.Kind> incidents = List.of(Incident.Kind.CONGESTION);

    /** What one seed in five has instead. */
    List<Incident.Kind> otherIncidents = List.of(Incident.Kind.FAILURE);

    /** The size of a rise: the first number or more, up to the second, as a share of the quickest path over the link. */
    double[] shareOfPath = {0.25, 1.5};

    /** If set, the size in microseconds instead. */
    double[] micros;

    Plan traffic(Traffic value) {
        traffic = value;
        return this;
    }

    Plan form(RecordForm value) {
        form = value;
        return this;
    }

    Plan minutes(int rangeFrom, int incident, int rangeTo) {
        from = rangeFrom * MINUTE;
        start = incident * MINUTE;
        to = rangeTo * MINUTE;
        return this;
    }

    Plan only(Incident.Kind kind) {
        incidents = List.of(kind);
        otherIncidents = incidents;
        return this;
    }

    Plan micros(double least, double most) {
        micros = new double[] {least, most};
        return this;
    }

    Plan with(Consumer<Plan> change) {
        change.accept(this);
        return this;
    }
}
