<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.pathdelay</groupId>
    <artifactId>pathdelay-parent</artifactId>
    <version>0.2.0</version>
    <relativePath>../..</relativePath>
  </parent>

  <artifactId>pathdelay-e2e</artifactId>
  <name>Path Delay :: Browser, API and Grafana tests</name>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <skipTests>false</skipTests>
    <skipBrowserTests>${skipTests}</skipBrowserTests>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.pathdelay</groupId>
      <artifactId>pathdelay-enrichment</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.pathdelay</groupId>
      <artifactId>pathdelay-testkit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <version>${slf4j.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <!-- Listed so that it is built first. -->
      <groupId>io.pathdelay</groupId>
      <artifactId>pathdelay-karaf-assembly</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <scope>test</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <skipIfEmpty>true</skipIfEmpty>
        </configuration>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.6.4</version>
        <configuration>
          <executable>bash</executable>
          <skip>${skipBrowserTests}</skip>
        </configuration>
        <executions>
          <execution>
            <id>check</id>
            <phase>test-compile</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <commandlineArgs>../../bundles/ui/npm-run types lint</commandlineArgs>
            </configuration>
          </execution>
          <execution>
            <!-- Only from this phase on is there a distribution. -->
            <id>browser-tests</id>
            <phase>package</phase>
            <goals>
              <goal>exec</goal>
            </goals>
            <configuration>
              <commandlineArgs>../../bundles/ui/npm-run test</commandlineArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <!-- -Dtest=... asks for some Java tests only. -->
      <id>chosen-tests</id>
      <activation>
        <property>
          <name>test</name>
        </property>
      </activation>
      <properties>
        <skipBrowserTests>true</skipBrowserTests>
      </properties>
    </profile>
  </profiles>
</project>
