package org.opennms.netmgt.telemetry.config.api;

/** OpenNMS's own also lists packages, which the plugin does not use. */
public interface AdapterDefinition extends TelemetryBeanDefinition {
    String getFullName();
}
