package io.pathdelay.ipfix;

import io.pathdelay.core.status.Tally;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds loss in one stream's sequence numbers. Exporters number in different ways, so it reports nothing until one way
 * explains most of what it has seen, and gives a late message time to close a gap.
 */
final class SequenceTracker {
    private static final long REORDER_MILLIS = 2000;

    /** A larger step is a restart, not loss. */
    private static final int MAX_GAP = 1 << 24;

    /** What one message holds; {@code known} is false if some of it could not be read. */
    record Contents(int flowRecords, int optionRecords, boolean known) {}

    /** Of two that explain the numbers equally well, the earlier is believed. */
    private enum Numbering {
        /** RFC 7011: the data records sent before this message. */
        RECORDS,
        FLOW_RECORDS,
        /** softflowd: the flow records up to and with this message. */
        FLOW_RECORDS_WITH_OWN,
        /** Huawei. */
        MESSAGES,
        /** VPP. */
        DATA_MESSAGES;

        int step(Contents previous, Contents current) {
            return size(this == FLOW_RECORDS_WITH_OWN ? current : previous);
        }

        int size(Contents message) {
            return switch (this) {
                case RECORDS -> message.flowRecords() + message.optionRecords();
                case FLOW_RECORDS, FLOW_RECORDS_WITH_OWN -> message.flowRecords();
                case MESSAGES -> 1;
                case DATA_MESSAGES -> Math.min(1, message.flowRecords() + message.optionRecords());
            };
        }
    }

    private static final List<Numbering> NUMBERINGS = List.of(Numbering.values());

    private final long[] explained = new long[NUMBERINGS.size()];
    private long steps;
    private int best;
    private long lastNumber;
    private @Nullable Contents last;
    private long openGap;
    private long gapSinceMillis;

    void observe(long number, Contents contents, long nowMillis, Tally tally) {
        settle(nowMillis, tally);
        int step = (int) (number - lastNumber);
        if (openGap > 0 && step < 0 && step > -MAX_GAP) {
            openGap = Math.max(0, openGap - NUMBERINGS.get(best).size(contents));
            return;
        }
        if (last != null && last.known() && contents.known()) {
            score(step, last, contents);
            int gap = step - NUMBERINGS.get(best).step(last, contents);
            if (gap > 0 && gap < MAX_GAP && isEstablished()) {
                gapSinceMillis = openGap == 0 ? nowMillis : gapSinceMillis;
                openGap += gap;
            }
        }
        lastNumber = number;
        last = contents;
    }

    /** Counts a gap that no late message has closed. */
    void settle(long nowMillis, Tally tally) {
        if (openGap > 0 && nowMillis - REORDER_MILLIS >= gapSinceMillis) {
            Numbering numbering = NUMBERINGS.get(best);
            boolean ofMessages = numbering == Numbering.MESSAGES || numbering == Numbering.DATA_MESSAGES;
            tally.add(ofMessages ? IpfixCounters.MISSED_MESSAGES : IpfixCounters.MISSED_RECORDS, openGap);
            openGap = 0;
        }
    }

    private void score(int step, Contents previous, Contents current) {
        if (step == 0 && Numbering.RECORDS.size(previous) == 0) {
            // Nearly every numbering stands still after a message of templates, so this tells nothing.
            return;
        }
        steps++;
        best = 0;
        for (int i = 0; i < explained.length; i++) {
            explained[i] += NUMBERINGS.get(i).step(previous, current) == step ? 1 : 0;
            best = explained[i] > explained[best] ? i : best;
        }
    }

    private boolean isEstablished() {
        return explained[best] > 0 && 2 * explained[best] >= steps;
    }
}
