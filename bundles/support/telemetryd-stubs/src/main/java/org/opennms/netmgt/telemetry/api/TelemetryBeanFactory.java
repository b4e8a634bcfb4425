package org.opennms.netmgt.telemetry.api;

import org.opennms.netmgt.telemetry.config.api.TelemetryBeanDefinition;

/** OpenNMS calls the erased methods, so the bounds must be exactly these. */
public interface TelemetryBeanFactory<T, B extends TelemetryBeanDefinition> {
    Class<? extends T> getBeanClass();

    T createBean(B definition);
}
