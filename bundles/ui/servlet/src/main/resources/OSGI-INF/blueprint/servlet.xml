<?xml version="1.0" encoding="UTF-8"?>
<blueprint xmlns="http://www.osgi.org/xmlns/blueprint/v1.0.0">
  <reference id="api" interface="io.pathdelay.web.RestApi" timeout="5000"/>

  <bean id="mount" class="io.pathdelay.web.servlet.Mount">
    <argument ref="api"/>
  </bean>

  <!-- The service is replaced whenever the web server's settings change. -->
  <reference interface="org.osgi.service.http.HttpService">
    <reference-listener ref="mount" bind-method="bind"/>
  </reference>
</blueprint>
