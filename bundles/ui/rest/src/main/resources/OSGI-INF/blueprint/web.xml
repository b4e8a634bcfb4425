<?xml version="1.0" encoding="UTF-8"?>
<blueprint xmlns="http://www.osgi.org/xmlns/blueprint/v1.0.0">
  <reference id="monitor" interface="io.pathdelay.core.status.Monitor"/>
  <reference id="names" interface="io.pathdelay.core.names.Names"/>
  <reference-list id="addedRoutes" interface="io.pathdelay.web.Route" availability="optional"/>

  <bean id="backend" class="io.pathdelay.web.internal.TrackedBackend" init-method="open" destroy-method="close">
    <argument ref="blueprintBundleContext"/>
  </bean>

  <service interface="io.pathdelay.web.RestApi">
    <bean class="io.pathdelay.web.internal.Router">
      <argument ref="backend"/>
      <argument ref="monitor"/>
      <argument ref="names"/>
      <argument ref="addedRoutes"/>
    </bean>
  </service>
</blueprint>
