<?xml version="1.0"?>
<telemetryd-config>
    <!-- Für die Router; <parser class-name="x.IpfixUdpParser" queue="IPFIX"/> is an example -->
    <listener name="All" class-name="org.opennms.netmgt.telemetry.listeners.UdpListener" enabled="true">
        <parameter key="port" value="9999"/>
        <parser name="v9" class-name="org.opennms.netmgt.telemetry.protocols.netflow.parser.Netflow9UdpParser" queue="Netflow-9"/>
        <parser name="a > b" class-name="org.opennms.netmgt.telemetry.protocols.netflow.parser.IpfixUdpParser" queue="IPFIX" />
    </listener>
    <listener name="More" class-name="org.opennms.netmgt.telemetry.listeners.TcpListener" enabled="false">
        <parser name='off' class-name='org.opennms.netmgt.telemetry.protocols.netflow.parser.IpfixTcpParser' queue='IPFIX'>
            <parameter value='false' key='includeRawMessage' />
        </parser>
        <parser name="on" class-name="org.opennms.netmgt.telemetry.protocols.netflow.parser.IpfixTcpParser" queue="IPFIX">
            <parameter key="includeRawMessage" value="true"/>
        </parser>
        <parser name="other" class-name="org.opennms.netmgt.telemetry.protocols.netflow.parser.IpfixTcpParser" queue="Bare">
            <parameter key="dnsLookupsEnabled" value="false"/> <!-- slow -->
        </parser>
    </listener>
    <queue name="Netflow-9">
        <adapter name="v9" class-name="org.opennms.netmgt.telemetry.protocols.netflow.adapter.netflow9.Netflow9Adapter" enabled="true"/>
    </queue>
    <queue name="IPFIX">
        <adapter name="IPFIX" class-name="org.opennms.netmgt.telemetry.protocols.netflow.adapter.ipfix.IpfixAdapter" enabled="true">
        </adapter>
    </queue>
    <queue name="Bare"/>
</telemetryd-config>
