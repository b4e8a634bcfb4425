<?xml version="1.0" encoding="UTF-8"?>
<blueprint xmlns="http://www.osgi.org/xmlns/blueprint/v1.0.0">
  <reference id="monitor" interface="io.pathdelay.core.status.Monitor"/>
  <reference id="names" interface="io.pathdelay.core.names.Names"/>
  <bean id="services" class="io.pathdelay.core.runtime.OsgiServices">
    <argument ref="blueprintBundleContext"/>
  </bean>

  <service interface="io.pathdelay.web.RestApi">
    <bean class="io.pathdelay.web.internal.Router">
      <argument ref="services"/>
      <argument ref="monitor"/>
      <argument ref="names"/>
    </bean>
  </service>
</blueprint>
