package io.pathdelay.kafka;

import io.pathdelay.core.Registration;
import io.pathdelay.core.WarningLog;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.runtime.FileWatcher;
import io.pathdelay.core.status.Monitor;
import io.pathdelay.core.status.Tally;
import io.pathdelay.core.text.Text;
import io.pathdelay.dictionary.Catalogue;
import io.pathdelay.dictionary.Dictionary;
import io.pathdelay.flowmessage.DeclaredElements;
import io.pathdelay.flowmessage.FlowLogReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns Kafka's messages into delay records. One that makes no sense is counted and passed. Not thread-safe. */
final class Decoder {
    private static final Logger LOG = LoggerFactory.getLogger(Decoder.class);

    private final Dictionary dictionary;
    private final Monitor monitor;
    private final Path declarationsFolder;
    private final FlowLogReader reader = new FlowLogReader();
    private final WarningLog messageWarnings = new WarningLog(LOG);
    private final WarningLog declarationWarnings = new WarningLog(LOG);
    private volatile DeclaredElements declared = DeclaredElements.UNKNOWN;

    Decoder(Dictionary dictionary, Monitor monitor, Path declarationsFolder) {
        this.dictionary = dictionary;
        this.monitor = monitor;
        this.declarationsFolder = declarationsFolder;
    }

    List<DelayRecord> decode(TopicPartition partition, long offset, byte @Nullable [] value, Chunks chunks) {
        // A service that is away must not make a message look malformed, so these calls stand outside the try blocks.
        Catalogue catalogue = dictionary.catalogue();
        monitor.totals().increment(KafkaCounters.MESSAGES);
        Optional<SinkLog> log;
        try {
            log = chunks.add(partition, offset, SinkMessage.parse(value)).map(SinkLog::parse);
        } catch (RuntimeException e) {
            return malformed(partition, offset, e);
        }
        if (log.isEmpty()) {
            return List.of();
        }
        Tally tally = monitor.exporter(log.get().exporter());
        try {
            List<DelayRecord> records = reader.read(log.get(), catalogue, declared, tally);
            tally.increment(KafkaCounters.LOGS);
            return records;
        } catch (RuntimeException e) {
            return malformed(partition, offset, e);
        }
    }

    Registration followDeclarations() {
        return FileWatcher.inFolder(declarationsFolder, "*.xml").start(this::readDeclarations);
    }

    private void readDeclarations() {
        try {
            declared = DeclaredElements.read(declarationsFolder);
        } catch (IOException e) {
            declarationWarnings.warn("The earlier declarations of vendor elements stay in force: " + Text.causeOf(e));
        }
    }

    private List<DelayRecord> malformed(TopicPartition partition, long offset, RuntimeException cause) {
        monitor.totals().increment(KafkaCounters.MALFORMED);
        messageWarnings.warn(
                "Passing the message at offset " + offset + " of " + partition + ": " + Text.causeOf(cause));
        return List.of();
    }
}
