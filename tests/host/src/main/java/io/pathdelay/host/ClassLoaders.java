package io.pathdelay.host;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.wiring.BundleWiring;
import org.slf4j.LoggerFactory;

/** Watches whether the class loaders of the plugin's bundles are let go. */
final class ClassLoaders {
    private static final int KARAF_LOG_ENTRIES = 500;

    private record Watched(String bundle, WeakReference<ClassLoader> loader) {}

    private final List<Watched> watched = new ArrayList<>();

    synchronized int watch(BundleContext context) {
        for (Bundle bundle : context.getBundles()) {
            BundleWiring wiring = bundle.adapt(BundleWiring.class);
            if (wiring != null && bundle.getSymbolicName().matches("io\\.pathdelay\\.(?!host|telemetryd.stubs).*")) {
                watched.add(new Watched(bundle.toString(), new WeakReference<>(wiring.getClassLoader())));
            }
        }
        return watched.size();
    }

    synchronized List<String> held() {
        displaceRecordsFromTheJvmsCache();
        displaceExceptionsFromTheLogsBuffers();
        System.gc();
        return watched.stream()
                .filter(each -> !each.loader().refersTo(null))
                .map(Watched::bundle)
                .distinct()
                .sorted()
                .toList();
    }

    /** Java 17 remembers the last record type whose methods it linked, whoever owns it, until it links another. */
    private static void displaceRecordsFromTheJvmsCache() {
        record Other(String text, int small, long large, double fraction, boolean flag) {}
        Other other = new Other("", 0, 0, 0, false);
        Objects.requireNonNull(other.toString() + other.hashCode() + other.equals(new Other("", 0, 0, 0, false)));
    }

    /** An exception that Blueprint logged holds the classes on its stack. */
    private static void displaceExceptionsFromTheLogsBuffers() {
        for (int i = 0; i <= KARAF_LOG_ENTRIES; i++) {
            LoggerFactory.getLogger(ClassLoaders.class).warn("Filling the buffers");
        }
    }
}
