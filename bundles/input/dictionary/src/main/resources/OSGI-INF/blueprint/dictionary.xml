<?xml version="1.0" encoding="UTF-8"?>
<blueprint xmlns="http://www.osgi.org/xmlns/blueprint/v1.0.0" default-timeout="1000">
  <reference id="configuration" interface="io.pathdelay.core.config.Configuration"/>
  <reference id="monitor" interface="io.pathdelay.core.status.Monitor"/>
  <bean id="services" class="io.pathdelay.core.runtime.OsgiServices">
    <argument ref="blueprintBundleContext"/>
  </bean>

  <bean id="dictionary" class="io.pathdelay.dictionary.internal.DictionaryComponent" init-method="start" destroy-method="close">
    <argument ref="services"/>
    <argument ref="configuration"/>
    <argument ref="monitor"/>
  </bean>

  <service ref="dictionary" interface="io.pathdelay.dictionary.Dictionary"/>
</blueprint>
