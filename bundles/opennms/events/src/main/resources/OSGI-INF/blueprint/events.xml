<?xml version="1.0" encoding="UTF-8"?>
<blueprint xmlns="http://www.osgi.org/xmlns/blueprint/v1.0.0">
  <reference id="monitor" interface="io.pathdelay.core.status.Monitor"/>

  <bean id="sender" class="io.pathdelay.analysis.events.EventSender" init-method="start" destroy-method="stop">
    <argument ref="monitor"/>
  </bean>

  <!-- A Sentinel may have none. -->
  <reference-list interface="org.opennms.integration.api.v1.events.EventForwarder" availability="optional">
    <reference-listener ref="sender" bind-method="bind" unbind-method="unbind"/>
  </reference-list>

  <service ref="sender" interface="io.pathdelay.analysis.spi.AlarmListener"/>
  <service interface="org.opennms.integration.api.v1.config.events.EventConfExtension">
    <bean class="io.pathdelay.analysis.events.EventDefinitions"/>
  </service>
</blueprint>
