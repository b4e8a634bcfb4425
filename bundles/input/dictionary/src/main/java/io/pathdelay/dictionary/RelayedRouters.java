package io.pathdelay.dictionary;

import io.pathdelay.core.model.IpAddress;
import io.pathdelay.core.status.Notes;
import io.pathdelay.core.status.Tally;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the router of each record that a relay sends, and keeps counts for it. Not thread-safe. */
final class RelayedRouters {
    private static final int MAX_WATCHED_SENDERS = 10_000;

    private final Map<IpAddress, ReadingCounts> counts = new HashMap<>();

    /** For each sender that is not listed as a relay, the address that it last gave as its own. */
    private final Map<IpAddress, IpAddress> claimedAddresses = new HashMap<>();

    private @Nullable IpAddress latest;
    private boolean hasWatched;
    private @Nullable String unlistedRelay;

    /** The address in the record itself. A run of records from one router shares one instance. */
    @Nullable
    IpAddress named(RecordView record, RecordPlan plan) {
        Slot slot = record.firstAddress(plan.ownAddress);
        if (slot == null) {
            return null;
        }
        long high = record.addressHigh(slot);
        long low = record.addressLow(slot);
        if (latest == null || latest.high() != high || latest.low() != low) {
            latest = new IpAddress(high, low);
        }
        return latest;
    }

    ReadingCounts countsOf(IpAddress router) {
        return counts.computeIfAbsent(router, key -> new ReadingCounts());
    }

    /** Notices a sender that speaks for other routers, but is not listed as a relay. One record a message will do. */
    void watch(RecordView record, RecordPlan plan) {
        IpAddress sender = plan.sender;
        IpAddress claimed = hasWatched || sender == null ? null : named(record, plan);
        if (sender == null || claimed == null) {
            return;
        }
        hasWatched = true;
        if (claimedAddresses.size() >= MAX_WATCHED_SENDERS) {
            claimedAddresses.clear();
        }
        // A router's own address is often not its sending one, so it takes a second address to tell.
        IpAddress before = claimedAddresses.put(sender, claimed);
        boolean differs = before != null && before.isIpv4() == claimed.isIpv4() && !before.equals(claimed);
        if (differs || (plan.hasOriginalExporter && !claimed.equals(sender))) {
            unlistedRelay = sender + " passes on the records of other routers, which count as its own until it is"
                    + " added to the setting relays";
        }
    }

    void flush(Tally tally) {
        if (!counts.isEmpty()) {
            counts.forEach((router, counted) -> {
                counted.addTo(tally);
                Tally ofRouter = tally.behindRelay(router);
                counted.addTo(ofRouter);
                ofRouter.clearNote(Notes.IMPORT);
            });
            counts.clear();
            tally.clearNote(Notes.UNLISTED_RELAY);
        }
        if (unlistedRelay != null) {
            tally.note(Notes.UNLISTED_RELAY, unlistedRelay);
            unlistedRelay = null;
        }
        hasWatched = false;
    }
}
