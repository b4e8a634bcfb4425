<?xml version="1.0" encoding="UTF-8"?>
<blueprint xmlns="http://www.osgi.org/xmlns/blueprint/v1.0.0" default-timeout="1000">
  <reference id="configuration" interface="io.pathdelay.core.config.Configuration"/>
  <reference id="monitor" interface="io.pathdelay.core.status.Monitor"/>
  <reference id="input" interface="io.pathdelay.core.pipeline.DelayInput"/>
  <reference id="dictionary" interface="io.pathdelay.dictionary.Dictionary"/>
  <bean id="services" class="io.pathdelay.core.runtime.OsgiServices">
    <argument ref="blueprintBundleContext"/>
  </bean>

  <bean id="collector" class="io.pathdelay.collector.CollectorComponent" init-method="start" destroy-method="close">
    <argument ref="services"/>
    <argument ref="configuration"/>
    <argument ref="monitor"/>
    <argument ref="dictionary"/>
    <argument ref="input"/>
    <argument>
      <bean class="io.pathdelay.collector.CollectorComponent" factory-method="karafData"/>
    </argument>
  </bean>

  <service interface="io.pathdelay.core.imports.Importer">
    <bean factory-ref="collector" factory-method="importer"/>
  </service>

  <!-- Below the names that an operator or OpenNMS gives. -->
  <service interface="io.pathdelay.core.names.NameSource" ranking="-10">
    <bean factory-ref="collector" factory-method="liveNames"/>
  </service>
  <service interface="io.pathdelay.core.names.NameSource" ranking="-20">
    <bean factory-ref="collector" factory-method="importedNames"/>
  </service>
</blueprint>
