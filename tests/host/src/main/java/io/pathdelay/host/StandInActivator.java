package io.pathdelay.host;

import io.pathdelay.testkit.elasticsearch.ElasticsearchServer;
import io.pathdelay.testkit.elasticsearch.FlowWriter;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;

/** Boots the stand-in with the container, from the system properties {@code standin.*}. It lasts as long as the JVM. */
public final class StandInActivator implements BundleActivator {
    @Override
    public void start(BundleContext context) throws IOException {
        ElasticsearchServer server = ElasticsearchServer.at(URI.create(System.getProperty("standin.elasticsearch")));
        String prefix = System.getProperty("standin.prefix");
        // OpenNMS's own index template, where it can be had; else one like it.
        Path template = Path.of(System.getProperty("standin.template"));
        FlowWriter writer =
                Files.exists(template) ? new FlowWriter(server, prefix, template) : new FlowWriter(server, prefix);

        StandIn standIn = new StandIn(context, writer);
        RemoteControl.serve(standIn, Integer.getInteger("standin.control.port"));
        new Thread(new FeaturesBoot(new Shell(context)), "stand-in-features").start();
        new Thread(() -> standIn.boot(Integer.getInteger("standin.ipfix.port")), "stand-in-boot").start();
    }

    @Override
    public void stop(BundleContext context) {}
}
