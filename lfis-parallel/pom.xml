<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.lfis</groupId>
    <artifactId>lfis</artifactId>
    <version>1.2.0</version>
  </parent>

  <artifactId>lfis-parallel</artifactId>
  <description>Many chains, one answer: the library's front door.</description>

  <dependencies>
    <dependency>
      <groupId>org.lfis</groupId>
      <artifactId>lfis-weighting</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.guava</groupId>
      <artifactId>guava</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-rng-client-api</artifactId>
    </dependency>
  </dependencies>

  <profiles>
    <profile>
      <!-- The fixtures' jar does not exist in a build that skips the tests. -->
      <id>test-fixtures</id>
      <activation>
        <property>
          <name>!maven.test.skip</name>
        </property>
      </activation>
      <dependencies>
        <dependency>
          <groupId>org.lfis</groupId>
          <artifactId>lfis-model</artifactId>
          <type>test-jar</type>
        </dependency>
      </dependencies>
    </profile>
  </profiles>
</project>
