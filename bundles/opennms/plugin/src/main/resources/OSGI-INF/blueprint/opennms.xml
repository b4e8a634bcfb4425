<?xml version="1.0" encoding="UTF-8"?>
<blueprint xmlns="http://www.osgi.org/xmlns/blueprint/v1.0.0">
  <reference id="configuration" interface="io.pathdelay.core.config.Configuration"/>
  <reference id="monitor" interface="io.pathdelay.core.status.Monitor"/>
  <bean id="services" class="io.pathdelay.core.runtime.OsgiServices">
    <argument ref="blueprintBundleContext"/>
  </bean>

  <bean class="io.pathdelay.opennms.setup.SetupComponent" init-method="start" destroy-method="close">
    <argument ref="blueprintBundleContext"/>
    <argument ref="monitor"/>
  </bean>

  <bean class="io.pathdelay.opennms.inventory.InventoryComponent" init-method="start" destroy-method="close">
    <argument ref="services"/>
    <argument ref="monitor"/>
  </bean>

  <bean class="io.pathdelay.opennms.graphs.GraphsComponent" init-method="start" destroy-method="close">
    <argument ref="services"/>
    <argument ref="configuration"/>
    <argument ref="monitor"/>
  </bean>

  <service interface="org.opennms.integration.api.v1.health.HealthCheck">
    <bean class="io.pathdelay.opennms.PluginHealth">
      <argument ref="services"/>
    </bean>
  </service>
</blueprint>
