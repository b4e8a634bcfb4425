package org.opennms.netmgt.telemetry.api.adapter;

import org.opennms.netmgt.telemetry.api.TelemetryBeanFactory;
import org.opennms.netmgt.telemetry.config.api.AdapterDefinition;

public interface AdapterFactory extends TelemetryBeanFactory<Adapter, AdapterDefinition> {}
