<?xml version="1.0" encoding="UTF-8"?>
<blueprint xmlns="http://www.osgi.org/xmlns/blueprint/v1.0.0" default-timeout="1000">
  <reference id="configuration" interface="io.pathdelay.core.config.Configuration"/>
  <reference id="monitor" interface="io.pathdelay.core.status.Monitor"/>

  <bean id="dictionary" class="io.pathdelay.dictionary.internal.LiveDictionary" init-method="start" destroy-method="stop">
    <argument ref="configuration"/>
    <argument ref="monitor"/>
  </bean>

  <reference-list interface="io.pathdelay.dictionary.DictionaryExtension" availability="optional">
    <reference-listener ref="dictionary" bind-method="bind" unbind-method="unbind"/>
  </reference-list>

  <service ref="dictionary" interface="io.pathdelay.dictionary.Dictionary"/>
</blueprint>
