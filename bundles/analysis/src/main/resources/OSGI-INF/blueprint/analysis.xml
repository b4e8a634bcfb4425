<?xml version="1.0" encoding="UTF-8"?>
<blueprint xmlns="http://www.osgi.org/xmlns/blueprint/v1.0.0">
  <reference id="configuration" interface="io.pathdelay.core.config.Configuration"/>
  <reference id="monitor" interface="io.pathdelay.core.status.Monitor"/>
  <reference id="names" interface="io.pathdelay.core.names.Names"/>

  <bean id="part" class="io.pathdelay.analysis.internal.AnalysisPart" init-method="start" destroy-method="stop">
    <argument ref="configuration"/>
    <argument ref="monitor"/>
    <argument ref="names"/>
  </bean>
  <bean id="watcher" factory-ref="part" factory-method="watcher"/>
  <bean id="state" factory-ref="part" factory-method="state"/>

  <reference-list interface="io.pathdelay.core.store.DelayStore" availability="optional">
    <reference-listener ref="part" bind-method="bindStore" unbind-method="unbindStore"/>
  </reference-list>
  <reference-list interface="io.pathdelay.analysis.spi.AlarmListener" availability="optional">
    <reference-listener ref="watcher" bind-method="bind" unbind-method="unbind"/>
  </reference-list>
  <reference-list interface="io.pathdelay.analysis.spi.AlarmState" availability="optional">
    <reference-listener ref="state" bind-method="bind" unbind-method="unbind"/>
  </reference-list>

  <!-- For this bundle's own commands. -->
  <service interface="io.pathdelay.analysis.report.Questions">
    <bean factory-ref="part" factory-method="questions"/>
  </service>
  <service interface="io.pathdelay.analysis.report.Explainer">
    <bean factory-ref="part" factory-method="explainer"/>
  </service>
  <service interface="io.pathdelay.analysis.alarm.Objectives">
    <bean factory-ref="part" factory-method="objectives"/>
  </service>
  <service ref="watcher" interface="io.pathdelay.analysis.alarm.Watcher"/>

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
  <service interface="io.pathdelay.web.Route">
    <bean factory-ref="part" factory-method="route">
      <argument value="explain"/>
    </bean>
  </service>
  <service interface="io.pathdelay.web.Route">
    <bean factory-ref="part" factory-method="route">
      <argument value="alarms"/>
    </bean>
  </service>
  <service interface="io.pathdelay.web.Route">
    <bean factory-ref="part" factory-method="route">
      <argument value="objectives"/>
    </bean>
  </service>
</blueprint>
