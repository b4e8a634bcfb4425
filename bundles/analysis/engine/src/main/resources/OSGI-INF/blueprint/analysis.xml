<?xml version="1.0" encoding="UTF-8"?>
<blueprint xmlns="http://www.osgi.org/xmlns/blueprint/v1.0.0">
  <reference id="configuration" interface="io.pathdelay.core.config.Configuration"/>
  <reference id="names" interface="io.pathdelay.core.names.Names"/>

  <bean id="part" class="io.pathdelay.analysis.internal.AnalysisPart" init-method="start" destroy-method="stop">
    <argument ref="configuration"/>
    <argument ref="names"/>
  </bean>

  <reference-list interface="io.pathdelay.core.store.DelayStore" availability="optional">
    <reference-listener ref="part" bind-method="bindStore" unbind-method="unbindStore"/>
  </reference-list>

  <!-- For this bundle's own commands. -->
  <service interface="io.pathdelay.analysis.report.Questions">
    <bean factory-ref="part" factory-method="questions"/>
  </service>

  <service interface="io.pathdelay.web.Route">
    <bean factory-ref="part" factory-method="route">
      <argument value="paths"/>
    </bean>
  </service>
  <service interface="io.pathdelay.web.Route">
    <bean factory-ref="part" factory-method="route">
      <argument value="links"/>
    </bean>
  </service>
  <service interface="io.pathdelay.web.Route">
    <bean factory-ref="part" factory-method="route">
      <argument value="changes"/>
    </bean>
  </service>
</blueprint>
