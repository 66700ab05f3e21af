<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.c1vem</groupId>
    <artifactId>vem-parent</artifactId>
    <version>1.1.0</version>
  </parent>
  <artifactId>vem-mesh-generators</artifactId>
  <description>Mesh generators, as plugins, and local refinement</description>

  <dependencies>
    <dependency>
      <groupId>org.c1vem</groupId>
      <artifactId>vem-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.locationtech.jts</groupId>
      <artifactId>jts-core</artifactId>
    </dependency>
  </dependencies>
</project>
