<?xml version="1.0" encoding="UTF-8"?>
<blueprint xmlns="http://www.osgi.org/xmlns/blueprint/v1.0.0">
  <reference id="configuration" interface="io.pathdelay.core.config.Configuration"/>
  <!-- While one of these restarts, the consumer should start again, not wait for it. -->
  <reference id="monitor" interface="io.pathdelay.core.status.Monitor" timeout="1000"/>
  <reference id="input" interface="io.pathdelay.core.pipeline.AcknowledgedInput" timeout="1000"/>
  <reference id="dictionary" interface="io.pathdelay.dictionary.Dictionary" timeout="1000"/>

  <!-- Followed by a property of the service, which only Blueprint can filter on. -->
  <bean id="store" class="io.pathdelay.kafka.SharedStores"/>
  <reference-list interface="io.pathdelay.core.store.DelayStore" filter="(pathdelay.shared=true)" availability="optional">
    <reference-listener ref="store" bind-method="bind" unbind-method="unbind"/>
  </reference-list>

  <bean class="io.pathdelay.kafka.KafkaComponent" init-method="start" destroy-method="close">
    <argument ref="configuration"/>
    <argument ref="monitor"/>
    <argument ref="input"/>
    <argument ref="dictionary"/>
    <argument ref="store"/>
  </bean>
</blueprint>
