<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.pathdelay</groupId>
    <artifactId>pathdelay-bundles</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>pathdelay-analysis</artifactId>
  <name>Path Delay :: Analysis</name>

  <dependencies>
    <dependency>
      <groupId>io.pathdelay</groupId>
      <artifactId>pathdelay-core</artifactId>
    </dependency>
    <dependency>
      <groupId>io.pathdelay</groupId>
      <artifactId>pathdelay-jackson</artifactId>
    </dependency>
    <dependency>
      <groupId>io.pathdelay</groupId>
      <artifactId>pathdelay-shell</artifactId>
    </dependency>
    <dependency>
      <groupId>io.pathdelay</groupId>
      <artifactId>pathdelay-web</artifactId>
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
      <groupId>io.pathdelay</groupId>
      <artifactId>pathdelay-testkit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.pathdelay</groupId>
      <artifactId>pathdelay-simulator</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.pathdelay</groupId>
      <artifactId>pathdelay-ipfix</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.pathdelay</groupId>
      <artifactId>pathdelay-store-duckdb</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.pathdelay</groupId>
      <artifactId>pathdelay-store-elasticsearch</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
