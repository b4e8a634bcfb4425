<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.pathdelay</groupId>
    <artifactId>pathdelay-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>pathdelay-bundles</artifactId>
  <packaging>pom</packaging>
  <name>Path Delay :: Bundles</name>

  <modules>
    <module>core</module>
    <module>support/jackson</module>
    <module>support/telemetryd-stubs</module>
    <module>input/dictionary</module>
    <module>input/ipfix</module>
    <module>input/collector</module>
    <module>input/ioam</module>
    <module>input/flowmessage</module>
    <module>input/telemetryd</module>
    <module>input/kafka</module>
    <module>input/simulator</module>
    <module>output/elasticsearch-client</module>
    <module>output/enrichment</module>
    <module>output/store-duckdb</module>
    <module>output/store-elasticsearch</module>
    <module>output/notify</module>
    <module>analysis</module>
    <module>ui/shell</module>
    <module>ui/rest</module>
    <module>ui/dashboard</module>
    <module>ui/servlet</module>
    <module>ui/doctor</module>
    <module>opennms/plugin</module>
    <module>opennms/events</module>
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
