package io.pathdelay.core.query;

import io.pathdelay.core.InvalidInputException;
import io.pathdelay.core.model.Dimension;
import io.pathdelay.core.model.IpPrefix;
import io.pathdelay.core.names.Customer;
import io.pathdelay.core.names.Customers;
import io.pathdelay.core.names.NameSource;
import io.pathdelay.core.store.DelayQuery;
import io.pathdelay.core.store.RecordQuery;
import io.pathdelay.core.store.Selection;
import io.pathdelay.core.store.TimeRange;
import io.pathdelay.core.text.Durations;
import io.pathdelay.core.text.Text;
import io.pathdelay.core.text.Times;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads queries. Each {@link InvalidInputException} names the parameter and what it accepts. */
public final class QueryParser {
    public static final int DEFAULT_LIMIT = 100;

    private static final Duration DEFAULT_LENGTH = Duration.ofHours(1);
    private static final List<String> RANGE = List.of("from", "to", "last", "zone");

    /** Selects a customer by its name in the names file. */
    private static final String CUSTOMER = "customer";

    private final NameSource names;
    private final FilterParser filters;
    private final Clock clock;

    /** The clock's zone holds for times without an offset, unless a request names a {@code zone}. */
    public QueryParser(NameSource names, Clock clock) {
        this.names = names;
        this.filters = new FilterParser(names);
        this.clock = clock;
    }

    public DelayQuery delay(Parameters parameters) {
        return new DelayQuery(
                selection(parameters, "groupBy", "step", "sort", "limit"),
                parameters.items("groupBy", Dimension::parse),
                parameters.one("step", QueryParser::step).orElse(null),
                parameters
                        .one("sort", word -> Text.choice(DelayQuery.Sort.class, word))
                        .orElse(DelayQuery.Sort.MEAN),
                limit(parameters, DelayQuery.MAX_GROUPS));
    }

    public RecordQuery records(Parameters parameters) {
        return new RecordQuery(
                selection(parameters, "suspect", "limit"),
                parameters.one("suspect", Text::flag).orElse(false),
                limit(parameters, RecordQuery.MAX_RECORDS));
    }

    /** The range and the filters. Any further parameter is refused, except the others that the caller reads. */
    public Selection selection(Parameters given, String... others) {
        Parameters parameters = List.of(others).contains(CUSTOMER) ? given : withCustomer(given);
        parameters.allowOnly(Stream.of(
                        RANGE.stream(),
                        Stream.of(others),
                        Stream.of(CUSTOMER),
                        Dimension.ALL.stream().map(Dimension::key))
                .flatMap(part -> part)
                .distinct()
                .toList());
        return new Selection(
                range(parameters),
                Dimension.ALL.stream()
                        .filter(dimension -> !parameters.all(dimension.key()).isEmpty())
                        .map(dimension -> Parameters.naming(
                                dimension.key(), () -> filters.parse(dimension, parameters.all(dimension.key()))))
                        .toList());
    }

    /** The parameter that a filter's typed name stands for: a dimension's key, or {@code customer}. */
    public static String filterKey(String typed) {
        return Text.sameName(typed, CUSTOMER)
                ? CUSTOMER
                : Dimension.parse(typed).key();
    }

    /** Reads what a name stands for: a filter like {@code vrf=bank}, or a bare community or prefix. */
    public static Customer customer(String name, String text) {
        String[] parts = text.split("=", 2);
        String value = Text.trim(parts[parts.length - 1]);
        Dimension dimension = parts.length == 1 ? dimensionByForm(value) : customerDimension(Text.trim(parts[0]));
        if (value.isEmpty()) {
            throw new InvalidInputException(Text.quoted(text) + " has no value");
        }
        return new Customer(
                name,
                dimension,
                dimension == Dimension.DESTINATION
                        ? IpPrefix.parse(value).toString()
                        : FilterParser.asStored(dimension, value));
    }

    private static Dimension customerDimension(String key) {
        return (key.equalsIgnoreCase("prefix") ? Optional.of(Dimension.DESTINATION) : Dimension.find(key))
                .filter(Customers.DIMENSIONS::contains)
                .orElseThrow(() -> new InvalidInputException(Text.quoted(key)
                        + " cannot name a customer; use community, extendedCommunity, largeCommunity, vrf or prefix"));
    }

    private static Dimension dimensionByForm(String value) {
        if (value.contains("/")) {
            return Dimension.DESTINATION;
        }
        if (value.matches("\\d+:\\d+")) {
            return Dimension.COMMUNITY;
        }
        return value.matches("[\\d:]+") ? Dimension.LARGE_COMMUNITY : Dimension.EXTENDED_COMMUNITY;
    }

    private Parameters withCustomer(Parameters parameters) {
        return parameters
                .one(CUSTOMER, text -> {
                    String name = Text.trim(text);
                    Dimension dimension = names.customers()
                            .dimensionOf(name)
                            .orElseThrow(() -> new InvalidInputException(
                                    Text.quoted(name) + " is not a customer in pathdelay-names.csv"));
                    if (!parameters.all(dimension.key()).isEmpty()) {
                        throw new InvalidInputException(Text.quoted(name) + " stands for a filter by " + dimension.key()
                                + "; give only one of the two");
                    }
                    return parameters.with(dimension.key(), name.contains(",") ? '"' + name + '"' : name);
                })
                .orElse(parameters);
    }

    public static int limit(Parameters parameters, int max) {
        return parameters
                .one("limit", text -> (int) Text.wholeNumber(text, 1, max))
                .orElse(Math.min(DEFAULT_LIMIT, max));
    }

    private TimeRange range(Parameters parameters) {
        ZoneId zone = parameters.one("zone", Times::parseZone).orElse(clock.getZone());
        ZonedDateTime now = clock.instant().truncatedTo(ChronoUnit.MILLIS).atZone(zone);
        // In "from 2026-04-02 10:00 to 11:00", the date holds for both.
        LocalDate day = Stream.of("from", "to")
                .flatMap(name -> parameters.all(name).stream())
                .flatMap(text -> Times.dayOf(text).stream())
                .findFirst()
                .orElse(now.toLocalDate());
        Optional<Instant> from = parameters.one("from", text -> Times.parse(text, now, day));
        Instant to = parameters.one("to", text -> Times.parse(text, now, day)).orElse(now.toInstant());
        Optional<Duration> last = parameters.one("last", QueryParser::length);
        if (from.isPresent() && last.isPresent()) {
            throw new InvalidInputException("last: give either last or from, not both");
        }
        TimeRange asked = new TimeRange(from.orElse(to.minus(last.orElse(DEFAULT_LENGTH))), to);
        return withinRecordTimes(asked);
    }

    private static TimeRange withinRecordTimes(TimeRange asked) {
        Instant from = Collections.max(List.of(asked.from(), TimeRange.ALL.from()));
        Instant to = Collections.min(List.of(asked.to(), TimeRange.ALL.to()));
        if (!from.isBefore(to)) {
            throw new InvalidInputException("from and to: records have times between 1970 and 2200 only");
        }
        return new TimeRange(from, to);
    }

    private static Duration length(String text) {
        Duration length = Durations.parse(text);
        if (length.toMillis() == 0) {
            throw new InvalidInputException(Text.quoted(text) + " is shorter than 1ms");
        }
        return length;
    }

    private static Duration step(String text) {
        Duration step = length(text);
        if (!step.equals(step.truncatedTo(ChronoUnit.MILLIS))) {
            throw new InvalidInputException(Text.quoted(text) + " is not a whole number of milliseconds");
        }
        return step;
    }
}
