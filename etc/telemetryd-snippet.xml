<?xml version="1.0" encoding="UTF-8"?>
<!--
  The two lines that telemetryd-configuration.xml needs, for those who manage that file by other means than
  pathdelay:setup. Install the plugin first. Once this file names the adapter, the plugin writes it into
  etc/pathdelay-adapter/, with etc/org.apache.felix.fileinstall-pathdelay.cfg. Keep both: OpenNMS does not boot while a
  configured adapter is missing.
-->
<telemetryd-config>
    <listener name="Multi-UDP-9999" class-name="org.opennms.netmgt.telemetry.listeners.UdpListener" enabled="true">
        <parameter key="port" value="9999"/>
        <parser name="IPFIX-Parser" class-name="org.opennms.netmgt.telemetry.protocols.netflow.parser.IpfixUdpParser" queue="IPFIX">
            <!-- 1. In every IPFIX parser -->
            <parameter key="includeRawMessage" value="true"/>
        </parser>
    </listener>

    <queue name="IPFIX">
        <adapter name="IPFIX-Adapter" class-name="org.opennms.netmgt.telemetry.protocols.netflow.adapter.ipfix.IpfixAdapter" enabled="true"/>
        <!-- 2. Beside OpenNMS's own adapter -->
        <adapter name="Path-Delay" class-name="io.pathdelay.telemetryd.PathDelayAdapter" enabled="true"/>
    </queue>
</telemetryd-config>
