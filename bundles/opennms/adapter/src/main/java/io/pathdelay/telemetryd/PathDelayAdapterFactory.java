package io.pathdelay.telemetryd;

import java.util.Map;
import org.opennms.netmgt.telemetry.api.adapter.Adapter;
import org.opennms.netmgt.telemetry.api.adapter.AdapterFactory;
import org.opennms.netmgt.telemetry.config.api.AdapterDefinition;
import org.osgi.framework.BundleContext;

/** Makes adapters. It depends on nothing, because telemetryd does not start at all while a configured factory is missing. */
public final class PathDelayAdapterFactory implements AdapterFactory {
    private final BundleContext framework;

    PathDelayAdapterFactory(BundleContext framework) {
        this.framework = framework;
    }

    @Override
    public Class<? extends Adapter> getBeanClass() {
        return PathDelayAdapter.class;
    }

    @Override
    public Adapter createBean(AdapterDefinition definition) {
        // Telemetryd looks for a setter for each parameter that is left, and fails if there is none.
        Map<String, String> parameters = definition.getParameterMap();
        if (!parameters.isEmpty()) {
            parameters.clear();
        }
        return new PathDelayAdapter(framework);
    }
}
