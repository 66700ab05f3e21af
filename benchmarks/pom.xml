<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.c1vem</groupId>
    <artifactId>vem-parent</artifactId>
    <version>1.0.0</version>
  </parent>
  <artifactId>benchmarks</artifactId>
  <description>JMH benchmarks, and whole-run comparisons with peers</description>

  <dependencies>
    <dependency>
      <groupId>org.c1vem</groupId>
      <artifactId>vem-experiments</artifactId>
    </dependency>
    <dependency>
      <groupId>org.c1vem</groupId>
      <artifactId>vem-solvers</artifactId>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-core</artifactId>
    </dependency>
  </dependencies>
</project>
