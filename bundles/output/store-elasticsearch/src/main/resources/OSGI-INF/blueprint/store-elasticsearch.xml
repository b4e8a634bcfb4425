<?xml version="1.0" encoding="UTF-8"?>
<blueprint xmlns="http://www.osgi.org/xmlns/blueprint/v1.0.0">
  <reference id="configuration" interface="io.pathdelay.core.config.Configuration"/>
  <reference id="monitor" interface="io.pathdelay.core.status.Monitor"/>
  <reference id="sinks" interface="io.pathdelay.core.pipeline.DelaySinks"/>
  <bean id="services" class="io.pathdelay.core.runtime.OsgiServices">
    <argument ref="blueprintBundleContext"/>
  </bean>

  <bean id="component" class="io.pathdelay.store.elasticsearch.StoreComponent" factory-method="inKaraf"
        init-method="start" destroy-method="close">
    <argument ref="configuration"/>
    <argument ref="monitor"/>
    <argument ref="sinks"/>
    <argument ref="services"/>
  </bean>
  <bean id="store" factory-ref="component" factory-method="store"/>

  <!-- Before the store, so that its records never raise an alarm in an instance's own files. -->
  <service interface="io.pathdelay.analysis.spi.AlarmState">
    <bean factory-ref="component" factory-method="alarmState"/>
  </service>
  <service ref="store" interface="io.pathdelay.core.store.DelayStore">
    <service-properties>
      <!-- Instances can share it, and a record that is written again is stored once. -->
      <entry key="pathdelay.shared" value="true"/>
    </service-properties>
  </service>
</blueprint>
