<?xml version="1.0" encoding="UTF-8"?>
<blueprint xmlns="http://www.osgi.org/xmlns/blueprint/v1.0.0">
  <reference id="configuration" interface="io.pathdelay.core.config.Configuration"/>
  <reference id="monitor" interface="io.pathdelay.core.status.Monitor"/>

  <bean id="services" class="io.pathdelay.core.runtime.OsgiServices">
    <argument ref="blueprintBundleContext"/>
  </bean>

  <bean id="client" class="io.pathdelay.elasticsearch.internal.ClientComponent" init-method="start" destroy-method="close">
    <argument ref="configuration"/>
    <argument ref="monitor"/>
    <argument>
      <bean class="io.pathdelay.elasticsearch.internal.KarafHost">
        <argument ref="services"/>
      </bean>
    </argument>
  </bean>

  <service ref="client" interface="io.pathdelay.elasticsearch.Elasticsearch"/>
</blueprint>
