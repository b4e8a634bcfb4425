<?xml version="1.0" encoding="UTF-8"?>
<blueprint xmlns="http://www.osgi.org/xmlns/blueprint/v1.0.0" default-timeout="1000">
  <reference id="configuration" interface="io.pathdelay.core.config.Configuration"/>
  <reference id="monitor" interface="io.pathdelay.core.status.Monitor"/>
  <reference id="input" interface="io.pathdelay.core.pipeline.DelayInput"/>
  <reference id="dictionary" interface="io.pathdelay.dictionary.Dictionary"/>

  <bean id="store" class="io.pathdelay.core.Binding"/>
  <reference-list interface="io.pathdelay.core.store.DelayStore" availability="optional">
    <reference-listener ref="store" bind-method="added" unbind-method="removed"/>
  </reference-list>

  <bean id="collector" class="io.pathdelay.collector.Collector" init-method="start" destroy-method="stop">
    <argument ref="configuration"/>
    <argument ref="monitor"/>
    <argument ref="dictionary"/>
    <argument ref="input"/>
    <argument ref="store"/>
    <argument>
      <bean class="io.pathdelay.collector.Collector" factory-method="karafData"/>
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
