<?xml version="1.0" encoding="UTF-8"?>
<blueprint xmlns="http://www.osgi.org/xmlns/blueprint/v1.0.0" default-timeout="1000">
  <reference id="monitor" interface="io.pathdelay.core.status.Monitor"/>
  <reference id="names" interface="io.pathdelay.core.names.Names"/>
  <bean id="services" class="io.pathdelay.core.runtime.OsgiServices">
    <argument ref="blueprintBundleContext"/>
  </bean>

  <service interface="io.pathdelay.web.Route">
    <bean class="io.pathdelay.doctor.DoctorRoute">
      <argument ref="services"/>
      <argument ref="monitor"/>
      <argument ref="names"/>
    </bean>
  </service>
</blueprint>
