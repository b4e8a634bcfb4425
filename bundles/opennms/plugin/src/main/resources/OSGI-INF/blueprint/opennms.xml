<?xml version="1.0" encoding="UTF-8"?>
<blueprint xmlns="http://www.osgi.org/xmlns/blueprint/v1.0.0" default-timeout="1000">
  <reference id="monitor" interface="io.pathdelay.core.status.Monitor"/>

  <!-- OpenNMS's threads run the health check, so it must not wait for a service. -->
  <bean id="monitorIfAny" class="io.pathdelay.core.Binding"/>
  <reference-list interface="io.pathdelay.core.status.Monitor" availability="optional">
    <reference-listener ref="monitorIfAny" bind-method="added" unbind-method="removed"/>
  </reference-list>
  <service interface="org.opennms.integration.api.v1.health.HealthCheck">
    <bean class="io.pathdelay.opennms.PluginHealth">
      <argument ref="monitorIfAny"/>
    </bean>
  </service>

  <bean id="nodes" class="io.pathdelay.core.Binding"/>
  <reference-list interface="org.opennms.integration.api.v1.dao.NodeDao" availability="optional">
    <reference-listener ref="nodes" bind-method="added" unbind-method="removed"/>
  </reference-list>
  <bean id="addresses" class="io.pathdelay.core.Binding"/>
  <reference-list interface="org.opennms.integration.api.v1.dao.InterfaceToNodeCache" availability="optional">
    <reference-listener ref="addresses" bind-method="added" unbind-method="removed"/>
  </reference-list>
  <bean id="store" class="io.pathdelay.core.Binding"/>
  <reference-list interface="io.pathdelay.core.store.DelayStore" availability="optional">
    <reference-listener ref="store" bind-method="added" unbind-method="removed"/>
  </reference-list>

  <bean id="names" class="io.pathdelay.opennms.InventoryNames" init-method="start" destroy-method="stop">
    <argument>
      <bean class="io.pathdelay.opennms.Inventory">
        <argument ref="nodes"/>
        <argument ref="addresses"/>
        <argument ref="store"/>
      </bean>
    </argument>
    <argument ref="monitor"/>
  </bean>
  <service ref="names" interface="io.pathdelay.core.names.NameSource"/>

  <bean class="io.pathdelay.opennms.setup.SetupWatch" destroy-method="close">
    <argument>
      <bean class="io.pathdelay.opennms.setup.Setup" factory-method="inKaraf"/>
    </argument>
    <argument ref="monitor"/>
  </bean>
</blueprint>
