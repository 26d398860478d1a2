<?xml version="1.0" encoding="UTF-8"?>
<!-- Builds the library and the benchmarks together, so that nothing has to be installed. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>io.github.eesrk</groupId>
  <artifactId>ees-benchmarks-reactor</artifactId>
  <version>0.3.0</version>
  <packaging>pom</packaging>
  <modules>
    <module>..</module>
    <module>pom.xml</module>
  </modules>
</project>
