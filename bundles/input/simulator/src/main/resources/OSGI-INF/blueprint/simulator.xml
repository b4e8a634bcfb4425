<?xml version="1.0" encoding="UTF-8"?>
<blueprint xmlns="http://www.osgi.org/xmlns/blueprint/v1.0.0">
  <bean id="simulator" class="io.pathdelay.simulator.command.SimulatorComponent" init-method="start" destroy-method="close"/>
  <bean id="names" factory-ref="simulator" factory-method="names"/>

  <service ref="simulator" interface="io.pathdelay.simulator.command.SimulatorComponent"/>
  <service ref="names" interface="io.pathdelay.core.names.NameSource"/>
</blueprint>
