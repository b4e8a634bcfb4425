<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.pathdelay</groupId>
    <artifactId>pathdelay-bundles</artifactId>
    <version>0.2.0</version>
    <relativePath>../../bundles</relativePath>
  </parent>

  <artifactId>pathdelay-host</artifactId>
  <name>Path Delay :: Stand-in for OpenNMS</name>

  <dependencies>
    <dependency>
      <groupId>io.pathdelay</groupId>
      <artifactId>pathdelay-testkit</artifactId>
    </dependency>
    <dependency>
      <groupId>io.pathdelay</groupId>
      <artifactId>pathdelay-telemetryd-stubs</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.opennms.integration.api</groupId>
      <artifactId>api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>osgi.core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.karaf.shell</groupId>
      <artifactId>org.apache.karaf.shell.core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.karaf.jaas</groupId>
      <artifactId>org.apache.karaf.jaas.boot</artifactId>
      <version>${karaf.oldest.version}</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>
</project>
