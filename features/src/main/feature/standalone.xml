<?xml version="1.0" encoding="UTF-8"?>
<!-- What only the distribution holds. -->
<features name="pathdelay-standalone-${project.version}" xmlns="http://karaf.apache.org/xmlns/features/v1.4.0">
  <repository>mvn:io.pathdelay/pathdelay-features/${project.version}/xml/features</repository>

  <feature name="pathdelay-standalone" version="${project.version}" description="Path Delay on its own">
    <feature version="${project.version}">pathdelay-server</feature>
    <feature version="${project.version}">pathdelay-duckdb</feature>
  </feature>

  <feature name="pathdelay-server" version="${project.version}" description="Path Delay on its own, without a store">
    <feature version="${project.version}">pathdelay-collector</feature>
    <feature version="${project.version}">pathdelay-analysis</feature>
    <feature version="${project.version}">pathdelay-simulator</feature>
    <feature version="${project.version}">pathdelay-ioam</feature>
    <feature version="${project.version}">pathdelay-notify</feature>
    <feature>http</feature>
    <feature>jaas</feature>
    <bundle>mvn:io.pathdelay/pathdelay-web-servlet/${project.version}</bundle>
  </feature>

  <feature name="pathdelay-duckdb" version="${project.version}" description="The embedded DuckDB store">
    <feature version="${project.version}">pathdelay-core</feature>
    <configfile finalname="${karaf.etc}/io.pathdelay.duckdb.cfg" override="false">mvn:io.pathdelay/pathdelay-features/${project.version}/cfg/duckdb</configfile>
    <bundle>mvn:org.duckdb/duckdb_jdbc/1.5.6.0</bundle>
    <bundle>mvn:io.pathdelay/pathdelay-store-duckdb/${project.version}</bundle>
  </feature>
</features>
