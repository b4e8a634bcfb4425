package io.pathdelay.analysis.alarm;

import io.pathdelay.analysis.spi.AlarmState;
import io.pathdelay.core.alarms.AlarmMessage;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What one channel has yet to send. It is stored beside the alarms, so neither a crash nor another instance loses any. */
final class Deliveries {

    /** Far longer than sending one message may take. After a crash, others wait this long. */
    static final Duration LEASE = Duration.ofMinutes(1);

    /** Fewer than the stored alarms can give, so that none leaves that list unsent and uncounted. */
    static final int MAX_WAITING = 900;

    /** An alarm that was over this long ago, and that nobody has heard of, is no longer news. */
    private static final Duration STALE = Duration.ofDays(1);

    /**
     * A stored format.
     *
     * @param done the ids of the messages that were sent or given up
     * @param sender the instance that may send until {@code leaseUntil}
     */
    record Progress(String channel, List<String> done, String sender, long leaseUntil) {}

    private final StoredList<Alarm> alarms;
    private final StoredList<Progress> progress;
    private final String channel;
    private final String instance = UUID.randomUUID().toString();
    private final Clock clock;

    Deliveries(AlarmState state, String channel, Clock clock) {
        this.alarms = new StoredList<>(state, "alarms", Alarm.class);
        this.progress = new StoredList<>(state, "deliveries", Progress.class);
        this.channel = channel;
        this.clock = clock;
    }

    /** Whether the channel has ever been used. */
    boolean hasBegun() throws IOException {
        return own(progress.load()).isPresent();
    }

    /** The oldest first. */
    List<AlarmMessage> waiting() throws IOException {
        Optional<Progress> stored = own(progress.load());
        List<Alarm> all = alarms.load();
        Set<String> done = Set.copyOf(stored.map(Progress::done).orElseGet(() -> past(all)));
        return all.stream()
                .flatMap(Deliveries::messages)
                .filter(message -> !done.contains(message.id()))
                .sorted(Comparator.comparing(AlarmMessage::time))
                .toList();
    }

    List<AlarmMessage> open() throws IOException {
        return alarms.load().stream()
                .filter(Alarm::open)
                .flatMap(Deliveries::messages)
                .toList();
    }

    /** Those of the waiting messages that are not worth sending any more. A lone clear always is. */
    List<AlarmMessage> stale(List<AlarmMessage> waiting) {
        Instant oldest = clock.instant().minus(STALE);
        Set<String> unheardOf = waiting.stream()
                .filter(message -> !message.notice().cleared())
                .map(AlarmMessage::alarmId)
                .collect(Collectors.toSet());
        Set<String> stale = new HashSet<>();
        for (AlarmMessage message : waiting) {
            boolean tooMany = waiting.size() - 2 * stale.size() > MAX_WAITING;
            if (message.notice().cleared()
                    && unheardOf.contains(message.alarmId())
                    && (tooMany || message.time().isBefore(oldest))) {
                stale.add(message.alarmId());
            }
        }
        return waiting.stream()
                .filter(message -> stale.contains(message.alarmId()))
                .toList();
    }

    /** Takes the turn to send. False if another instance has it. */
    boolean lease() throws IOException {
        List<Alarm> all = alarms.load();
        long now = clock.millis();
        return own(update(before -> {
                    Progress last = before.orElseGet(() -> new Progress(channel, past(all), instance, 0));
                    boolean free = last.sender().equals(instance) || last.leaseUntil() <= now;
                    return free ? new Progress(channel, last.done(), instance, now + LEASE.toMillis()) : last;
                }))
                .orElseThrow()
                .sender()
                .equals(instance);
    }

    /** Records what is done, and gives up the turn. */
    void release(List<AlarmMessage> finished) throws IOException {
        Set<String> listed = alarms.load().stream()
                .flatMap(Deliveries::messages)
                .map(AlarmMessage::id)
                .collect(Collectors.toSet());
        update(before -> {
            Progress last = before.orElseGet(() -> new Progress(channel, List.of(), instance, 0));
            List<String> done = Stream.concat(
                            last.done().stream(), finished.stream().map(AlarmMessage::id))
                    .filter(listed::contains)
                    .distinct()
                    .toList();
            return new Progress(channel, done, last.sender(), last.sender().equals(instance) ? 0 : last.leaseUntil());
        });
    }

    private List<Progress> update(Function<Optional<Progress>, Progress> change) throws IOException {
        return progress.update(all -> Stream.concat(
                                all.stream().filter(other -> !other.channel().equals(channel)),
                                Stream.of(change.apply(own(all))))
                        .sorted(Comparator.comparing(Progress::channel))
                        .toList())
                .after();
    }

    private Optional<Progress> own(List<Progress> all) {
        return all.stream().filter(entry -> entry.channel().equals(channel)).findFirst();
    }

    /** A new channel hears of the open alarms, and not of those that are over. */
    private static List<String> past(List<Alarm> all) {
        return all.stream()
                .filter(alarm -> !alarm.open())
                .flatMap(Deliveries::messages)
                .map(AlarmMessage::id)
                .toList();
    }

    private static Stream<AlarmMessage> messages(Alarm alarm) {
        String id = alarm.id();
        String objective = alarm.objective();
        Instant raised = Instant.ofEpochMilli(alarm.raised());
        AlarmMessage raise = new AlarmMessage(id, alarm.withQuietSince(null).notice(), raised, raised, objective);
        Long cleared = alarm.cleared();
        return cleared == null
                ? Stream.of(raise)
                : Stream.of(
                        raise,
                        new AlarmMessage(
                                id,
                                alarm.notice(),
                                raised,
                                Instant.ofEpochMilli(Math.max(cleared, alarm.raised() + 1)),
                                objective));
    }
}
