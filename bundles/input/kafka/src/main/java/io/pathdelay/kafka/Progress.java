package io.pathdelay.kafka;

import io.pathdelay.core.pipeline.Receipt;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.OptionalLong;

/** How far one partition has been read, and how far it may be committed. */
final class Progress {
    /** The offset may be committed once this receipt and all before it are done. */
    private record Checkpoint(long offset, Receipt receipt) {}

    /** The pipeline has given up on records that are not committed, so they must be read again. */
    static final class LostException extends RuntimeException {
        LostException() {
            super("The store or the enrichment has lost hold of some records, so they are read again");
        }
    }

    private final Deque<Checkpoint> checkpoints = new ArrayDeque<>();
    private long next;
    private long done;
    private long committed = -1;

    Progress(long start) {
        next = start;
        done = start;
    }

    /**
     * Notes that all before {@code next} has been read, and that the receipt covers what was whole of it.
     *
     * @param firstOpen where the earliest incomplete log starts
     */
    void reached(long next, OptionalLong firstOpen, Receipt receipt) {
        this.next = next;
        long offset = firstOpen.orElse(next);
        boolean extendsLast = receipt.state() == Receipt.State.DONE && !checkpoints.isEmpty();
        checkpoints.add(
                new Checkpoint(offset, extendsLast ? checkpoints.removeLast().receipt() : receipt));
    }

    /** The offset to commit, unless it has been committed already. */
    OptionalLong toCommit() {
        while (!checkpoints.isEmpty()) {
            Receipt.State state = checkpoints.element().receipt().state();
            if (state == Receipt.State.LOST) {
                throw new LostException();
            }
            if (state == Receipt.State.PENDING) {
                break;
            }
            done = checkpoints.remove().offset();
        }
        return done == committed ? OptionalLong.empty() : OptionalLong.of(done);
    }

    void committed(long offset) {
        committed = offset;
    }

    long next() {
        return next;
    }

    /** How many messages another instance would read again. */
    long uncommitted() {
        return next - (committed < 0 ? done : committed);
    }

    int checkpoints() {
        return checkpoints.size();
    }
}
