<?xml version="1.0" encoding="UTF-8"?>
<blueprint xmlns="http://www.osgi.org/xmlns/blueprint/v1.0.0">
  <bean class="io.pathdelay.analysis.alarm.AnnouncerComponent" init-method="start" destroy-method="close">
    <argument ref="services"/>
    <argument ref="configuration"/>
    <argument ref="monitor"/>
  </bean>
</blueprint>
