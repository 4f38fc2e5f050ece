<?xml version="1.0" encoding="UTF-8"?>
<!-- Lays out the archive's lib folder. The services share one copy of their libraries, which saves some 300 MB. -->
<project default="lay-out">
  <property name="checkout" location="../.."/>
  <property name="lib" location="target/lib"/>

  <macrodef name="service">
    <attribute name="name"/>
    <sequential>
      <copy todir="${lib}/@{name}">
        <fileset dir="${checkout}/@{name}/target/quarkus-app" excludes="lib/main/**"/>
      </copy>
      <copy todir="${lib}/shared">
        <fileset dir="${checkout}/@{name}/target/quarkus-app/lib/main"/>
      </copy>
      <symlink link="${lib}/@{name}/lib/main" resource="../../shared"/>
    </sequential>
  </macrodef>

  <target name="lay-out">
    <delete includeemptydirs="true" removeNotFollowedSymlinks="true" quiet="true">
      <fileset dir="${lib}" followsymlinks="false"/>
    </delete>
    <service name="numbering-admin"/>
    <service name="resp-org"/>
    <service name="claim-agent"/>
    <service name="ca"/>
    <service name="ct-log"/>
    <service name="auth-service"/>
    <service name="verify-service"/>
    <copy todir="${lib}/cli" flatten="true">
      <fileset dir="${checkout}/cli/target" includes="cli.jar,lib/*.jar"/>
    </copy>
  </target>
</project>
