<?xml version="1.0" encoding="UTF-8"?>
<blueprint xmlns="http://www.osgi.org/xmlns/blueprint/v1.0.0" default-timeout="1000">
  <reference id="monitor" interface="io.pathdelay.core.status.Monitor"/>
  <reference id="names" interface="io.pathdelay.core.names.Names"/>

  <bean id="store" class="io.pathdelay.core.Binding"/>
  <reference-list interface="io.pathdelay.core.store.DelayStore" availability="optional">
    <reference-listener ref="store" bind-method="added" unbind-method="removed"/>
  </reference-list>

  <service interface="io.pathdelay.web.Route">
    <bean class="io.pathdelay.doctor.DoctorRoute">
      <argument ref="monitor"/>
      <argument ref="names"/>
      <argument ref="store"/>
    </bean>
  </service>
</blueprint>
