<?xml version="1.0" encoding="UTF-8"?>
<blueprint xmlns="http://www.osgi.org/xmlns/blueprint/v1.0.0">
  <bean id="services" class="io.pathdelay.core.runtime.OsgiServices">
    <argument ref="blueprintBundleContext"/>
  </bean>

  <service id="definitions" interface="org.opennms.integration.api.v1.config.events.EventConfExtension">
    <bean class="io.pathdelay.analysis.events.EventDefinitions"/>
  </service>
  <service interface="io.pathdelay.core.alarms.AlarmChannel" depends-on="definitions">
    <bean class="io.pathdelay.analysis.events.EventChannel">
      <argument ref="services"/>
    </bean>
  </service>
</blueprint>
