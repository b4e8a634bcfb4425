package org.opennms.netmgt.telemetry.config.api;

import java.util.Map;

public interface TelemetryBeanDefinition {
    String getName();

    String getClassName();

    Map<String, String> getParameterMap();
}
