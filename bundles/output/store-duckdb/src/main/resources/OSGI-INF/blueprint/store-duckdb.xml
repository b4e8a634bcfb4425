<?xml version="1.0" encoding="UTF-8"?>
<blueprint xmlns="http://www.osgi.org/xmlns/blueprint/v1.0.0">
  <reference id="configuration" interface="io.pathdelay.core.config.Configuration"/>
  <reference id="monitor" interface="io.pathdelay.core.status.Monitor"/>
  <reference id="sinks" interface="io.pathdelay.core.pipeline.DelaySinks"/>

  <bean id="component" class="io.pathdelay.store.duckdb.DuckDbComponent" init-method="start" destroy-method="close">
    <argument ref="configuration"/>
    <argument ref="monitor"/>
    <argument ref="sinks"/>
  </bean>
  <bean id="store" factory-ref="component" factory-method="store"/>

  <service ref="store" interface="io.pathdelay.core.store.DelayStore"/>
</blueprint>
