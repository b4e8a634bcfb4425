package io.pathdelay.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import io.pathdelay.core.internal.Core;
import io.pathdelay.core.model.DelayRecord;
import io.pathdelay.core.runtime.LocalServices;
import io.pathdelay.core.store.DelayStore;
import io.pathdelay.dictionary.internal.DictionaryComponent;
import io.pathdelay.ipfix.IpfixDecoder;
import io.pathdelay.ipfix.Limits;
import io.pathdelay.ipfix.Sender;
import io.pathdelay.ipfix.capture.CaptureFile;
import io.pathdelay.store.duckdb.DuckDbComponent;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPInputStream;

/** The real decoder, dictionary and DuckDB store, without a container. */
public final class Bench implements AutoCloseable {

    public final Core core;
    private final DictionaryComponent dictionary;
    private final DuckDbComponent database;
    private final List<DelayRecord> decoded = new ArrayList<>();
    private final IpfixDecoder decoder;

    public Bench(Path folder) throws IOException {
        Files.createDirectories(folder);
        Files.writeString(folder.resolve("io.pathdelay.duckdb.cfg"), "duckdb.folder = " + folder.resolve("store"));
        core = new Core(folder);
        dictionary = new DictionaryComponent(new LocalServices(), core.configuration(), core.monitor());
        dictionary.start();
        database = new DuckDbComponent(core.configuration(), core.monitor(), core.fanOut());
        database.start();
        decoder = new IpfixDecoder(dictionary, Limits.forThisHeap(), decoded::add);
    }

    public void decode(Sender sender, byte[] message, long millis) {
        decoder.decode(
                sender, message, 0, message.length, millis, core.monitor().totals());
    }

    /** Stores a capture, which may be gzipped, and returns its records. */
    public List<DelayRecord> load(Path capture) throws IOException {
        try (InputStream file = Files.newInputStream(capture)) {
            InputStream plain = capture.toString().endsWith(".gz") ? new GZIPInputStream(file) : file;
            assertThat(CaptureFile.read(
                            new BufferedInputStream(plain),
                            null,
                            (sender, data, offset, length, millis) ->
                                    decode(sender, Arrays.copyOfRange(data, offset, offset + length), millis),
                            core.monitor().totals()))
                    .isEmpty();
        }
        List<DelayRecord> records = List.copyOf(decoded);
        store();
        return records;
    }

    /** With all that has been decoded so far. */
    public DelayStore store() throws IOException {
        if (!decoded.isEmpty()) {
            database.store().write(List.copyOf(decoded));
            decoded.clear();
        }
        return database.store();
    }

    @Override
    public void close() {
        decoder.close();
        database.close();
        dictionary.close();
        core.close();
    }
}
