<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.pathdelay</groupId>
    <artifactId>pathdelay-bundles</artifactId>
    <version>0.2.0</version>
    <relativePath>../..</relativePath>
  </parent>

  <artifactId>pathdelay-simulator</artifactId>
  <name>Path Delay :: Simulator</name>

  <dependencies>
    <dependency>
      <groupId>io.pathdelay</groupId>
      <artifactId>pathdelay-core</artifactId>
    </dependency>
    <dependency>
      <groupId>io.pathdelay</groupId>
      <artifactId>pathdelay-ipfix</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.karaf.shell</groupId>
      <artifactId>org.apache.karaf.shell.core</artifactId>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>io.pathdelay</groupId>
      <artifactId>pathdelay-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
