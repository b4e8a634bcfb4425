<?xml version="1.0" encoding="UTF-8"?>
<blueprint xmlns="http://www.osgi.org/xmlns/blueprint/v1.0.0">
  <reference id="configuration" interface="io.pathdelay.core.config.Configuration"/>
  <reference id="monitor" interface="io.pathdelay.core.status.Monitor"/>
  <reference id="sinks" interface="io.pathdelay.core.pipeline.DelaySinks"/>
  <!-- While the client restarts, an attempt should fail and be repeated, not wait for it. -->
  <reference id="elasticsearch" interface="io.pathdelay.elasticsearch.Elasticsearch" timeout="1000"/>

  <bean class="io.pathdelay.enrichment.EnrichmentComponent" factory-method="inKaraf"
        init-method="start" destroy-method="close">
    <argument ref="configuration"/>
    <argument ref="monitor"/>
    <argument ref="sinks"/>
    <argument ref="elasticsearch"/>
  </bean>
</blueprint>
