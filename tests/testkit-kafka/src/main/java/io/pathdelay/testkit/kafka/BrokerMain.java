package io.pathdelay.testkit.kafka;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;

/** The broker's process. Kafka's server is not on the class path that this is compiled with. */
public final class BrokerMain {
    private BrokerMain() {}

    /** Takes the broker's properties file and a cluster id. */
    public static void main(String[] arguments) throws ReflectiveOperationException {
        Thread watcher = new Thread(BrokerMain::haltWithParent);
        watcher.setDaemon(true);
        watcher.start();
        String[] format = {"format", "--config", arguments[0], "--cluster-id", arguments[1]};
        Class.forName("kafka.tools.StorageTool")
                .getMethod("execute", String[].class, PrintStream.class)
                .invoke(null, format, System.out);
        Class.forName("kafka.Kafka").getMethod("main", String[].class).invoke(null, (Object)
                new String[] {arguments[0]});
    }

    /** Standard input is the parent's pipe, which closes even if the parent is killed. */
    private static void haltWithParent() {
        try {
            System.in.transferTo(OutputStream.nullOutputStream());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            Runtime.getRuntime().halt(0);
        }
    }
}
