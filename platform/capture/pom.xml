<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.vesper</groupId>
    <artifactId>vesper</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>platform-capture</artifactId>
  <description>Finds the SIP messages in a pcap or pcapng file, for the command.</description>

  <properties>
    <pkts.version>3.0.18</pkts.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.vesper</groupId>
      <artifactId>platform-inspection</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <!-- Only its reader of pcap files is used, and not its SIP and SDP stacks. -->
      <groupId>io.pkts</groupId>
      <artifactId>pkts-core</artifactId>
      <version>${pkts.version}</version>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>io.pkts</groupId>
      <artifactId>pkts-buffers</artifactId>
      <version>${pkts.version}</version>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
