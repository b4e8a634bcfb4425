<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.pathdelay</groupId>
    <artifactId>pathdelay-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>pathdelay-features</artifactId>
  <packaging>pom</packaging>
  <name>Path Delay :: Features</name>
</project>
