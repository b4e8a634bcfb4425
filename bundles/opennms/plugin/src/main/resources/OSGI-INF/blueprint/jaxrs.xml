<?xml version="1.0" encoding="UTF-8"?>
<blueprint xmlns="http://www.osgi.org/xmlns/blueprint/v1.0.0">
  <reference id="api" interface="io.pathdelay.web.RestApi" timeout="5000"/>

  <service interface="io.pathdelay.web.jaxrs.PathDelayResource">
    <service-properties>
      <entry key="application-path" value="/rest"/>
    </service-properties>
    <bean class="io.pathdelay.web.jaxrs.ForwardingResource">
      <argument ref="api"/>
    </bean>
  </service>
</blueprint>
