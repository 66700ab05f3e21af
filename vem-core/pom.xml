<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.c1vem</groupId>
    <artifactId>vem-parent</artifactId>
    <version>1.1.0</version>
  </parent>
  <artifactId>vem-core</artifactId>
  <description>The host: plugin wiring, boundary constraints, assembly, solutions and analysis</description>

  <dependencies>
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-dsparse</artifactId>
    </dependency>
    <dependency>
      <groupId>org.c1vem</groupId>
      <artifactId>vem-api</artifactId>
    </dependency>
    <dependency>
      <groupId>org.c1vem</groupId>
      <artifactId>vem-mesh</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.inject</groupId>
      <artifactId>guice</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
    </dependency>
    <!-- Programs that depend on this artifact count on it for the paper's form. -->
    <dependency>
      <groupId>org.c1vem</groupId>
      <artifactId>vem-forms</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.c1vem</groupId>
      <artifactId>vem-problems</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.c1vem</groupId>
      <artifactId>vem-quadrature</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.c1vem</groupId>
      <artifactId>vem-elements-2d</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.c1vem</groupId>
      <artifactId>vem-elements-3d</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.c1vem</groupId>
      <artifactId>vem-solvers</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
