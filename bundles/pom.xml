<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.pathdelay</groupId>
    <artifactId>pathdelay-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>pathdelay-bundles</artifactId>
  <packaging>pom</packaging>
  <name>Path Delay :: Bundles</name>

  <modules>
    <module>core</module>
    <module>jackson</module>
    <module>dictionary</module>
    <module>ipfix</module>
    <module>collector</module>
    <module>flowmessage</module>
    <module>telemetryd-api</module>
    <module>telemetryd</module>
    <module>elasticsearch</module>
    <module>enrichment</module>
    <module>store-duckdb</module>
    <module>store-elasticsearch</module>
    <module>kafka</module>
    <module>simulator</module>
    <module>shell</module>
    <module>dashboard/ui</module>
    <module>dashboard/opennms</module>
    <module>web/api</module>
    <module>web/servlet</module>
    <module>web/jaxrs</module>
    <module>analysis/engine</module>
    <module>doctor</module>
    <module>opennms</module>
    <module>analysis/events</module>
  </modules>

  <dependencies>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <version>${slf4j.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.jupiter</groupId>
      <artifactId>junit-jupiter</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.assertj</groupId>
      <artifactId>assertj-core</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.awaitility</groupId>
      <artifactId>awaitility</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>biz.aQute.bnd</groupId>
        <artifactId>bnd-maven-plugin</artifactId>
        <extensions>true</extensions>
        <executions>
          <execution>
            <id>jar</id>
            <goals>
              <goal>jar</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
