<?xml version="1.0" encoding="UTF-8"?>
<!-- What the KAR holds. OpenNMS brings the Integration API and JAX-RS; no native code may be added here. -->
<features name="pathdelay-${project.version}" xmlns="http://karaf.apache.org/xmlns/features/v1.4.0">

  <feature name="pathdelay-opennms" version="${project.version}" description="Path Delay in OpenNMS">
    <feature version="${project.version}">pathdelay-elasticsearch</feature>
    <feature version="${project.version}">pathdelay-enrichment</feature>
    <feature version="${project.version}">pathdelay-events</feature>
    <configfile finalname="${karaf.etc}/io.pathdelay.opennms.cfg" override="false">mvn:io.pathdelay/pathdelay-features/${project.version}/cfg/opennms</configfile>
    <bundle>mvn:io.pathdelay/pathdelay-flowmessage/${project.version}</bundle>
    <bundle>mvn:io.pathdelay/pathdelay-telemetryd/${project.version}</bundle>
    <bundle>mvn:io.pathdelay/pathdelay-opennms/${project.version}</bundle>
  </feature>

  <feature name="pathdelay-core" version="${project.version}" description="Dictionary, shell commands and REST routes">
    <feature>aries-blueprint</feature>
    <feature>shell</feature>
    <configfile finalname="${karaf.etc}/org.apache.karaf.command.acl.pathdelay.cfg" override="false">mvn:io.pathdelay/pathdelay-features/${project.version}/cfg/acl</configfile>
    <configfile finalname="${karaf.etc}/io.pathdelay.core.cfg" override="false">mvn:io.pathdelay/pathdelay-features/${project.version}/cfg/core</configfile>
    <configfile finalname="${karaf.etc}/io.pathdelay.dictionary.cfg" override="false">mvn:io.pathdelay/pathdelay-features/${project.version}/cfg/dictionary</configfile>
    <configfile finalname="${karaf.etc}/pathdelay-names.csv" override="false">mvn:io.pathdelay/pathdelay-features/${project.version}/csv/names</configfile>
    <bundle>mvn:io.pathdelay/pathdelay-core/${project.version}</bundle>
    <bundle>mvn:io.pathdelay/pathdelay-jackson/${project.version}</bundle>
    <bundle>mvn:io.pathdelay/pathdelay-dictionary/${project.version}</bundle>
    <bundle>mvn:io.pathdelay/pathdelay-shell/${project.version}</bundle>
    <bundle>mvn:io.pathdelay/pathdelay-web/${project.version}</bundle>
    <bundle>mvn:io.pathdelay/pathdelay-doctor/${project.version}</bundle>
  </feature>

  <feature name="pathdelay-enrichment" version="${project.version}" description="Delay on flow documents">
    <feature version="${project.version}">pathdelay-core</feature>
    <configfile finalname="${karaf.etc}/io.pathdelay.elasticsearch.cfg" override="false">mvn:io.pathdelay/pathdelay-features/${project.version}/cfg/elasticsearch</configfile>
    <configfile finalname="${karaf.etc}/io.pathdelay.enrichment.cfg" override="false">mvn:io.pathdelay/pathdelay-features/${project.version}/cfg/enrichment</configfile>
    <bundle>mvn:io.pathdelay/pathdelay-elasticsearch-client/${project.version}</bundle>
    <bundle>mvn:io.pathdelay/pathdelay-enrichment/${project.version}</bundle>
  </feature>

  <feature name="pathdelay-elasticsearch" version="${project.version}" description="The Elasticsearch store, and alarms that instances share">
    <feature version="${project.version}">pathdelay-analysis</feature>
    <configfile finalname="${karaf.etc}/io.pathdelay.elasticsearch.cfg" override="false">mvn:io.pathdelay/pathdelay-features/${project.version}/cfg/elasticsearch</configfile>
    <configfile finalname="${karaf.etc}/io.pathdelay.elasticsearch.store.cfg" override="false">mvn:io.pathdelay/pathdelay-features/${project.version}/cfg/elasticsearch-store</configfile>
    <bundle>mvn:io.pathdelay/pathdelay-elasticsearch-client/${project.version}</bundle>
    <bundle>mvn:io.pathdelay/pathdelay-store-elasticsearch/${project.version}</bundle>
  </feature>

  <feature name="pathdelay-events" version="${project.version}" description="Alarms as OpenNMS events">
    <feature version="${project.version}">pathdelay-analysis</feature>
    <bundle>mvn:io.pathdelay/pathdelay-analysis-events/${project.version}</bundle>
  </feature>

  <feature name="pathdelay-analysis" version="${project.version}" description="Paths, links, changes and alarms">
    <feature version="${project.version}">pathdelay-core</feature>
    <configfile finalname="${karaf.etc}/io.pathdelay.analysis.cfg" override="false">mvn:io.pathdelay/pathdelay-features/${project.version}/cfg/analysis</configfile>
    <configfile finalname="${karaf.etc}/pathdelay-links.csv" override="false">mvn:io.pathdelay/pathdelay-features/${project.version}/csv/links</configfile>
    <bundle>mvn:io.pathdelay/pathdelay-analysis/${project.version}</bundle>
  </feature>

  <feature name="pathdelay-kafka" version="${project.version}" description="Reads OpenNMS's Kafka Sink topic">
    <feature version="${project.version}">pathdelay-elasticsearch</feature>
    <feature version="${project.version}">pathdelay-enrichment</feature>
    <configfile finalname="${karaf.etc}/io.pathdelay.kafka.cfg" override="false">mvn:io.pathdelay/pathdelay-features/${project.version}/cfg/kafka</configfile>
    <bundle>mvn:io.pathdelay/pathdelay-flowmessage/${project.version}</bundle>
    <bundle>mvn:io.pathdelay/pathdelay-kafka/${project.version}</bundle>
  </feature>

  <feature name="pathdelay-collector" version="${project.version}" description="The IPFIX listener and the import of capture files">
    <feature version="${project.version}">pathdelay-core</feature>
    <configfile finalname="${karaf.etc}/io.pathdelay.collector.cfg" override="false">mvn:io.pathdelay/pathdelay-features/${project.version}/cfg/collector</configfile>
    <bundle>mvn:io.pathdelay/pathdelay-ipfix/${project.version}</bundle>
    <bundle>mvn:io.pathdelay/pathdelay-collector/${project.version}</bundle>
  </feature>

  <feature name="pathdelay-simulator" version="${project.version}" description="A simulated network that exports IPFIX">
    <feature version="${project.version}">pathdelay-core</feature>
    <bundle>mvn:io.pathdelay/pathdelay-ipfix/${project.version}</bundle>
    <bundle>mvn:io.pathdelay/pathdelay-simulator/${project.version}</bundle>
  </feature>

  <feature name="pathdelay-ioam" version="${project.version}" description="Turns IOAM traces into delay records">
    <feature version="${project.version}">pathdelay-collector</feature>
    <configfile finalname="${karaf.etc}/io.pathdelay.ioam.cfg" override="false">mvn:io.pathdelay/pathdelay-features/${project.version}/cfg/ioam</configfile>
    <configfile finalname="${karaf.etc}/pathdelay-ioam.csv" override="false">mvn:io.pathdelay/pathdelay-features/${project.version}/csv/ioam</configfile>
    <bundle>mvn:io.pathdelay/pathdelay-ioam/${project.version}</bundle>
  </feature>

  <feature name="pathdelay-notify" version="${project.version}" description="Sends alarms to Alertmanager and to webhooks">
    <feature version="${project.version}">pathdelay-analysis</feature>
    <configfile finalname="${karaf.etc}/io.pathdelay.notify.cfg" override="false">mvn:io.pathdelay/pathdelay-features/${project.version}/cfg/notify</configfile>
    <bundle>mvn:io.pathdelay/pathdelay-notify/${project.version}</bundle>
  </feature>
</features>
