package io.pathdelay.analysis.evaluation;

import io.pathdelay.analysis.evaluation.Incident.Kind;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;

/** The kinds of network and of trouble that are scored, each on its own. */
enum Family {
    FIVE_TUPLES(plan -> plan),
    NO_TTL(plan -> plan.form(RecordForm.NO_TTL)),
    INTERFACE_NEXT_HOPS(plan -> plan.form(RecordForm.INTERFACE_NEXT_HOPS)),
    RFC_TABLE_2(plan -> plan.form(RecordForm.SEGMENT_FOR_EACH_TUNNEL)),
    SHARED_SID(plan -> plan.form(RecordForm.SHARED_SID)),
    SID_LIST(plan -> plan.form(RecordForm.SID_LIST)),
    MICRO_SIDS(plan -> plan.form(RecordForm.MICRO_SIDS)),
    SRV6_CORE(plan -> plan.form(RecordForm.SRV6_CORE)),
    MPLS_CORE(plan -> plan.form(RecordForm.MPLS_CORE)),

    HEAVY_TAILED(plan -> plan.traffic(Traffic.HEAVY_TAILED).minutes(0, 12, 25)),
    BRIEF_FLOWS(plan -> plan.traffic(Traffic.BRIEF)),
    SAMPLED(plan -> sampled(plan, Traffic.BRIEF_AND_DENSE)),
    SAMPLED_ELEPHANTS(plan -> sampled(plan, Traffic.ELEPHANTS)),
    SMALL_CUSTOMER(plan -> plan.traffic(Traffic.ONE_SMALL_CUSTOMER)
            .only(Kind.ONE_CUSTOMER)
            .micros(5000, 15_000)
            .minutes(10, 17, 30)),
    LAG_MEMBER(plan -> plan.traffic(Traffic.MANY)
            .form(RecordForm.BUNDLES)
            .only(Kind.ONE_MEMBER)
            .micros(5000, 15_000)
            .minutes(10, 17, 30)),

    DRIFT(plan -> plan.traffic(Traffic.FEW)
            .only(Kind.DRIFT)
            .minutes(10, 55, 190)
            .with(it -> it.shareOfPath = new double[] {0.2, 0.8})),
    /** Two days, of which the second is asked about. The incident comes while the queues swell. */
    DAILY_SWELL(plan -> plan.traffic(Traffic.FEW)
            .only(Kind.CONGESTION)
            .micros(1500, 4000)
            .minutes(24 * 60, 43 * 60, 48 * 60)
            .with(it -> it.dailySwell = true)
            .with(it -> it.timeouts = List.of(300))),
    INTERMITTENT(plan -> plan.only(Kind.INTERMITTENT).minutes(10, 24, 60)),
    MICROBURSTS(plan -> plan.only(Kind.MICROBURSTS).micros(10_000, 20_000)),
    DROP(plan -> plan.only(Kind.DROP)),
    BEFORE_THE_RANGE(plan -> plan.traffic(Traffic.FEW).only(Kind.CONGESTION).minutes(75, 35, 135)),
    SEVERAL_AT_ONCE(plan -> plan.with(it -> it.incidents = Collections.nCopies(3, Kind.CONGESTION))
            .with(it -> it.otherIncidents = List.of(Kind.FAILURE, Kind.CONGESTION))),
    MIXED_TIMEOUTS(
            plan -> plan.traffic(Traffic.FEW).minutes(10, 45, 75).with(it -> it.timeouts = List.of(10, 60, 300))),
    DAY_RANGE(plan -> plan.traffic(Traffic.DAY).only(Kind.CONGESTION).minutes(0, 24 * 60 - 20, 24 * 60)),

    FABRIC(plan ->
            plan.traffic(Traffic.MANY).only(Kind.CONGESTION).micros(15, 45).with(it -> it.network = Network::fabric)),
    SILENT_NODE(plan -> plan.with(it -> it.silentNode = true)),
    PASSPORT(plan -> passport(plan, Traffic.MANY)),
    PASSPORT_BRIEF(plan -> passport(plan, Traffic.BRIEF)),
    NTP_LONG_LINKS(plan ->
            plan.with(it -> it.ntp = true).with(it -> it.network = random -> Network.ring(8, 5000, random))),
    NTP_SHORT_LINKS(plan -> plan.with(it -> it.ntp = true)),
    CLOCK_JUMP(plan -> plan.only(Kind.CLOCK_JUMP).micros(1000, 4000));

    @SuppressWarnings("ImmutableEnumChecker") // The functions have no state.
    private final UnaryOperator<Plan> plan;

    Family(UnaryOperator<Plan> plan) {
        this.plan = plan;
    }

    /** Of five seeds, three have the family's incident, one a link failure where that fits, and one is quiet. */
    Scenario scenario(long seed) {
        Plan drawn = plan.apply(new Plan());
        if (seed % 5 >= 3) {
            drawn.incidents = seed % 5 == 3 ? drawn.otherIncidents : List.of();
        }
        return new Scenario(drawn, new SplittableRandom(seed * 1_000_003 + name().hashCode()));
    }

    private static Plan sampled(Plan plan, Traffic traffic) {
        return plan.traffic(traffic).micros(2000, 5000).minutes(0, 12, 25).with(it -> it.sampling = 1000);
    }

    private static Plan passport(Plan plan, Traffic traffic) {
        return plan.traffic(traffic)
                .only(Kind.CONGESTION)
                .micros(1500, 4000)
                .with(it -> it.passport = true)
                .with(it -> it.network = random -> Network.ring(18, 0, random));
    }
}
