<?xml version="1.0" encoding="UTF-8"?>
<blueprint xmlns="http://www.osgi.org/xmlns/blueprint/v1.0.0">
  <bean class="io.pathdelay.telemetryd.intake.TelemetrydComponent" init-method="start" destroy-method="close">
    <argument ref="blueprintBundleContext"/>
  </bean>
</blueprint>
