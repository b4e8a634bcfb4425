<?xml version="1.0" encoding="UTF-8"?>
<blueprint xmlns="http://www.osgi.org/xmlns/blueprint/v1.0.0">
  <bean id="core" class="io.pathdelay.core.internal.Core" factory-method="inKaraf" destroy-method="close"/>
  <bean id="monitor" factory-ref="core" factory-method="monitor"/>
  <bean id="configuration" factory-ref="core" factory-method="configuration"/>
  <bean id="fanOut" factory-ref="core" factory-method="fanOut"/>
  <bean id="names" class="io.pathdelay.core.internal.CombinedNames"/>

  <bean id="namesFile" class="io.pathdelay.core.internal.NamesFile" init-method="start" destroy-method="stop">
    <argument ref="configuration"/>
    <argument ref="monitor"/>
  </bean>

  <bean class="io.pathdelay.core.internal.Dependents" init-method="rejoin">
    <argument ref="blueprintBundle"/>
  </bean>

  <reference-list interface="io.pathdelay.core.names.NameSource" availability="optional">
    <reference-listener ref="names" bind-method="bind" unbind-method="unbind"/>
  </reference-list>

  <service ref="monitor" interface="io.pathdelay.core.status.Monitor"/>
  <service ref="configuration" interface="io.pathdelay.core.config.Configuration"/>
  <service ref="fanOut" interface="io.pathdelay.core.pipeline.DelayInput"/>
  <service ref="fanOut" interface="io.pathdelay.core.pipeline.AcknowledgedInput"/>
  <service ref="fanOut" interface="io.pathdelay.core.pipeline.DelaySinks"/>
  <service ref="names" interface="io.pathdelay.core.names.Names"/>
  <service ref="namesFile" interface="io.pathdelay.core.names.NameSource" ranking="10"/>
</blueprint>
