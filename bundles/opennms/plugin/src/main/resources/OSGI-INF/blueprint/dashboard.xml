<?xml version="1.0" encoding="UTF-8"?>
<blueprint xmlns="http://www.osgi.org/xmlns/blueprint/v1.0.0">
  <service interface="org.opennms.integration.api.v1.ui.UIExtension">
    <bean class="io.pathdelay.dashboard.DashboardExtension"/>
  </service>
</blueprint>
