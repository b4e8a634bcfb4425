<?xml version="1.0" encoding="UTF-8"?>
<blueprint xmlns="http://www.osgi.org/xmlns/blueprint/v1.0.0">
  <reference id="configuration" interface="io.pathdelay.core.config.Configuration"/>
  <bean id="services" class="io.pathdelay.core.runtime.OsgiServices">
    <argument ref="blueprintBundleContext"/>
  </bean>

  <bean class="io.pathdelay.notify.NotifyComponent" init-method="start" destroy-method="close">
    <argument ref="services"/>
    <argument ref="configuration"/>
  </bean>
</blueprint>
