package io.pathdelay.benchmarks.udp;

import io.pathdelay.benchmarks.Programs;
import io.pathdelay.benchmarks.Run;
import io.pathdelay.testkit.Ports;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Writes the same fields as CSV, a line for each record. It may take its time over the last ones, and never syncs. */
final class Nfacctd implements Contestant {
    private static final String PRIMITIVES = """
            name=delay_mean field_type=530 len=4 semantics=u_int
            name=delay_min field_type=531 len=4 semantics=u_int
            name=delay_max field_type=532 len=4 semantics=u_int
            name=delay_sum field_type=533 len=8 semantics=u_int
            """;
    private static final String SETTINGS = """
            nfacctd_ip: 127.0.0.1
            nfacctd_port: %d
            nfacctd_pipe_size: %d
            nfacctd_disable_checks: true
            aggregate_primitives: %3$s/primitives
            plugins: print
            aggregate: peer_src_ip, in_iface, out_iface, src_host, dst_host, proto, src_port, dst_port, \
            timestamp_start, timestamp_end, delay_mean, delay_min, delay_max, delay_sum
            plugin_pipe_size: 268435456
            plugin_buffer_size: 65536
            print_cache_entries: 16411
            print_refresh_time: 1
            print_max_writers: 20
            print_output: csv
            print_output_file: %3$s/flows-%%s.csv
            print_output_file_append: true
            timestamps_since_epoch: true
            """;

    private final String nfacctd = Programs.find("nfacctd", "pmacct");
    private final Path folder;
    private @Nullable Daemon daemon;

    Nfacctd(Run run) throws IOException {
        folder = run.newFolder("nfacctd");
    }

    @Override
    public String name() {
        return "nfacctd";
    }

    @Override
    public int begin() throws IOException {
        int port = Ports.free();
        Files.writeString(folder.resolve("primitives"), PRIMITIVES);
        Path settings = Files.writeString(
                folder.resolve("nfacctd.conf"), SETTINGS.formatted(port, SOCKET_BUFFER_BYTES, folder));
        // Without TZ, it looks at /etc/localtime for each record that it writes.
        daemon = new Daemon(
                folder.resolve("log"), "Purging cache - END", "env", "TZ=UTC0", nfacctd, "-f", settings.toString());
        return port;
    }

    @Override
    public long end() throws IOException {
        Programs.pause(Duration.ofSeconds(2));
        stop();
        long records = 0;
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "*.csv")) {
            for (Path file : files) {
                records += Math.max(0, lines(file) - 1);
                Files.delete(file);
            }
        }
        return records;
    }

    @Override
    public void close() throws IOException {
        stop();
        Programs.delete(folder);
    }

    private void stop() throws IOException {
        Daemon running = daemon;
        daemon = null;
        if (running != null) {
            running.stop();
        }
    }

    private static long lines(Path file) throws IOException {
        long lines = 0;
        byte[] bytes = new byte[1 << 16];
        try (InputStream in = Files.newInputStream(file)) {
            for (int length = in.read(bytes); length > 0; length = in.read(bytes)) {
                for (int i = 0; i < length; i++) {
                    lines += bytes[i] == '\n' ? 1 : 0;
                }
            }
        }
        return lines;
    }
}
