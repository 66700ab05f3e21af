<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.c1vem</groupId>
    <artifactId>vem-parent</artifactId>
    <version>1.1.0</version>
  </parent>
  <artifactId>vem-tck</artifactId>
  <description>The properties that a plugin author inherits</description>

  <dependencies>
    <dependency>
      <groupId>org.c1vem</groupId>
      <artifactId>vem-core</artifactId>
    </dependency>
    <dependency>
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik</artifactId>
      <scope>compile</scope>
    </dependency>
    <dependency>
      <groupId>org.c1vem</groupId>
      <artifactId>vem-quadrature</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.c1vem</groupId>
      <artifactId>vem-elements-2d</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.c1vem</groupId>
      <artifactId>vem-elements-3d</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.c1vem</groupId>
      <artifactId>vem-solvers</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.c1vem</groupId>
      <artifactId>vem-spaces</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.junit.platform</groupId>
      <artifactId>junit-platform-launcher</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
