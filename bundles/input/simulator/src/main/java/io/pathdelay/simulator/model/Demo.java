package io.pathdelay.simulator.model;

import static io.pathdelay.simulator.model.Customer.Transport.MPLS;
import static io.pathdelay.simulator.model.Customer.Transport.SRV6;

import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.text.Text;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** A backbone of twelve cities and six customers, with one reroute and one congested link. */
public final class Demo {
    public static final Duration INTERVAL = Duration.ofMinutes(1);
    public static final Network NETWORK = new Network.Builder()
            .connect("lisbon", "madrid", 3200)
            .connect("madrid", "paris", 6600)
            .connect("madrid", "milan", 6200)
            .connect("paris", "london", 2300)
            .connect("london", "dublin", 3000)
            .connect("london", "amsterdam", 2400)
            .connect("amsterdam", "frankfurt", 2300)
            .connect("paris", "frankfurt", 3100)
            .connect("paris", "zurich", 3300)
            .connect("zurich", "milan", 1500)
            .connect("zurich", "frankfurt", 2000)
            .connect("milan", "vienna", 4100)
            .connect("frankfurt", "prague", 2700)
            .connect("prague", "vienna", 1700)
            .connect("prague", "warsaw", 3400)
            .connect("vienna", "warsaw", 3600)
            .build();

    private static final int SOURCES = 0xc6336400; // 198.51.100.0/24
    private static final int DESTINATIONS = 0xcb007100; // 203.0.113.0/24
    private static final int ADDRESSES_PER_CUSTOMER = 32;
    private static final List<Application> APPLICATIONS = List.of(
            new Application("https", 6, 443, 0, 900, 120),
            new Application("rtp", 17, 5004, 46, 200, 25),
            new Application("postgresql", 6, 5432, 18, 450, 40),
            new Application("rsync", 6, 873, 8, 1400, 80));

    /** Each trip is an entry and an exit. */
    private record Contract(Customer customer, List<List<String>> trips) {
        Contract(String name, int tag, Customer.Transport transport, String... trips) {
            this(
                    new Customer(name, tag, transport),
                    Stream.of(trips).map(Text::items).toList());
        }
    }

    private static final List<Contract> CONTRACTS = List.of(
            new Contract("bank", 100, SRV6, "lisbon,milan", "paris,warsaw"),
            new Contract("hospital", 200, SRV6, "dublin,prague", "milan,london"),
            new Contract("studio", 300, SRV6, "amsterdam,zurich", "warsaw,dublin"),
            new Contract("retail", 400, MPLS, "lisbon,milan", "zurich,prague"),
            new Contract("airline", 500, MPLS, "london,vienna", "frankfurt,lisbon"),
            new Contract("university", 600, MPLS, "warsaw,milan", "madrid,london"));

    private Demo() {}

    /** The incidents begin a third and two thirds into the history, and do not end. */
    public static Scenario scenario(Instant start, long intervals, long seed) {
        Instant failure = start.plus(INTERVAL.multipliedBy(intervals / 3));
        Instant congestion = start.plus(INTERVAL.multipliedBy(intervals * 2 / 3));
        List<Incident> incidents = List.of(
                new Incident.Failure(NETWORK.link("madrid", "milan"), failure, Instant.MAX),
                new Incident.Congestion(NETWORK.link("amsterdam", "frankfurt"), congestion, Instant.MAX, 18_000));
        return new Scenario(NETWORK, flows(new SplittableRandom(seed)), incidents, start, seed);
    }

    private static List<Flow> flows(SplittableRandom random) {
        List<Flow> flows = new ArrayList<>();
        for (int i = 0; i < CONTRACTS.size(); i++) {
            Contract contract = CONTRACTS.get(i);
            int host = i * ADDRESSES_PER_CUSTOMER;
            for (List<String> trip : contract.trips()) {
                for (int kind = i; kind < i + 3; kind++) {
                    host++;
                    flows.add(new Flow(
                            contract.customer(),
                            APPLICATIONS.get(kind % APPLICATIONS.size()),
                            IpAddress.ofIpv4(SOURCES + host),
                            random.nextInt(49_152, 65_536),
                            IpAddress.ofIpv4(DESTINATIONS + host),
                            NETWORK.node(trip.get(0)),
                            NETWORK.node(trip.get(1))));
                }
            }
        }
        return flows;
    }
}
