package io.pathdelay.core.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.model.IpPrefix;
import io.pathdelay.core.names.NameTable;
import io.pathdelay.core.names.NodeInterface;
import io.pathdelay.core.store.DelayQuery;
import io.pathdelay.core.store.Filter;
import io.pathdelay.core.store.RecordQuery;
import io.pathdelay.core.store.Selection;
import io.pathdelay.core.store.TimeRange;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QueryParserTest {
    private static final Instant NOW = Instant.parse("2026-04-02T12:00:00Z");
    private static final IpAddress PE1 = IpAddress.parse("192.0.2.1");

    private final NameTable names = new NameTable(10);
    private final QueryParser parser = new QueryParser(names, Clock.fixed(NOW, ZoneOffset.UTC));

    @Test
    void defaultsToTheLastHour() {
        Selection lastHour = new Selection(new TimeRange(NOW.minusSeconds(3600), NOW), List.of());
        assertThat(parser.delay(Parameters.NONE))
                .isEqualTo(new DelayQuery(lastHour, List.of(), null, DelayQuery.Sort.MEAN, 100));
        assertThat(parser.records(Parameters.NONE)).isEqualTo(new RecordQuery(lastHour, false, 100));
    }

    @ParameterizedTest
    @CsvSource({
        "last=15m,2026-04-02T11:45:00Z,2026-04-02T12:00:00Z",
        "to=10:00&last=2h,2026-04-02T08:00:00Z,2026-04-02T10:00:00Z",
        "from=2026-01-05 10:00&to=11:00,2026-01-05T10:00:00Z,2026-01-05T11:00:00Z",
        "from=10:00&zone=Europe/Zurich,2026-04-02T08:00:00Z,2026-04-02T12:00:00Z",
        "from=1900-01-01&to=9999-01-01,1970-01-01T00:00:00Z,2200-01-01T00:00:00Z"
    })
    void readsRanges(String query, Instant from, Instant to) {
        assertThat(delay(query).selection().range()).isEqualTo(new TimeRange(from, to));
    }

    @Test
    void readsGroupsInAnySpelling() {
        DelayQuery query = delay("group_by=node,egress-interface&groupBy=DSCP&step=5m&sort=Max&limit=3");
        assertThat(query.groupBy()).containsExactly(Dimension.NODE, Dimension.EGRESS_INTERFACE, Dimension.DSCP);
        assertThat(query.step()).hasMinutes(5);
        assertThat(query.sort()).isEqualTo(DelayQuery.Sort.MAX);
        assertThat(query.limit()).isEqualTo(3);
    }

    @Test
    void readsFilters() {
        names.put(PE1, "pe 1");
        names.put(new NodeInterface(PE1, 7), "Gi0/0/1");
        assertThat(matches("node=PE 1, 2001:db8::/32&node=null"))
                .containsExactly(
                        new Filter.Is(PE1), new Filter.Within(IpPrefix.parse("2001:db8::/32")), new Filter.Absent());
        assertThat(matches("egressInterface=gi0/0/1,9")).containsExactly(new Filter.OnNode(PE1, 7), new Filter.Is(9L));
        assertThat(matches("protocol=TCP,17")).containsExactly(new Filter.Is(6L), new Filter.Is(17L));
        assertThat(matches("community=64500:0100,NO_EXPORT"))
                .containsExactly(new Filter.Is("64500:100"), new Filter.Is("65535:65281"));
        assertThat(matches("extendedCommunity=target:64500:100")).containsExactly(new Filter.Is("rt:64500:100"));
        assertThat(matches("vrf=\"a,b\",\"null\"")).containsExactly(new Filter.Is("a,b"), new Filter.Is("null"));
        assertThat(matches("segmentList=2001:DB8:0::1  2001:db8::2"))
                .containsExactly(new Filter.Is("2001:db8::1 2001:db8::2"));
    }

    @ParameterizedTest
    @CsvSource({
        "destinaton=1,'destinaton'",
        "groupBy=nod,groupBy:",
        "limit=0,limit:",
        "limit=1&limit=2,limit:",
        "sort=p99,sort:",
        "step=1.5ms,step:",
        "step=1ms,step must",
        "last=0s,last:",
        "last=1h&from=10:00,last:",
        "from=13:00,from (",
        "to=soon,to:",
        "zone=Mars,zone:",
        "node=pe9,node:",
        "node=192.0.2.0/33,node:",
        "egressInterface=Gi9,egressInterface:",
        "source=,source:",
        "protocol=256,protocol:",
        "sourcePort=65536,sourcePort:",
        "community=70000:1,community:",
        "largeCommunity=1:2,largeCommunity:",
        "extendedCommunity=64500:100,extendedCommunity:"
    })
    void namesTheParameterThatItRefuses(String query, String named) {
        assertThatThrownBy(() -> delay(query))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(named);
    }

    private List<Filter.Match> matches(String query) {
        return delay(query).selection().filters().get(0).anyOf();
    }

    private DelayQuery delay(String query) {
        return parser.delay(Parameters.of(Stream.of(query.split("&", -1))
                .map(pair -> pair.split("=", 2))
                .map(pair -> Map.entry(pair[0], pair[1]))
                .toList()));
    }
}
