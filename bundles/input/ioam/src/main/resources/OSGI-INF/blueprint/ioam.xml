<?xml version="1.0" encoding="UTF-8"?>
<blueprint xmlns="http://www.osgi.org/xmlns/blueprint/v1.0.0" default-timeout="1000">
  <reference id="configuration" interface="io.pathdelay.core.config.Configuration"/>
  <reference id="monitor" interface="io.pathdelay.core.status.Monitor"/>
  <reference id="input" interface="io.pathdelay.core.pipeline.DelayInput"/>

  <bean id="ioam" class="io.pathdelay.ioam.IoamComponent" init-method="start" destroy-method="close">
    <argument ref="configuration"/>
    <argument ref="monitor"/>
    <argument ref="input"/>
  </bean>

  <service ref="ioam" interface="io.pathdelay.core.packets.PacketMeter"/>

  <!-- Below pathdelay-names.csv, and above the names from OpenNMS and from routers. -->
  <service interface="io.pathdelay.core.names.NameSource" ranking="5">
    <bean factory-ref="ioam" factory-method="names"/>
  </service>
</blueprint>
