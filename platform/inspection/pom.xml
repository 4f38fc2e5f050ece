<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.vesper</groupId>
    <artifactId>vesper</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>platform-inspection</artifactId>
  <description>Finds the calls in a trace, and explains a verdict or a certificate to a person, for the inspector page and the command.</description>

  <dependencies>
    <dependency>
      <groupId>org.vesper</groupId>
      <artifactId>sip</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
