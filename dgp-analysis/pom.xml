<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.dynamicgp</groupId>
    <artifactId>dgp</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>
  <artifactId>dgp-analysis</artifactId>
  <description>Steady states, the error budget, fitting, scoring and sensor placement.</description>


  <dependencies>
    <dependency>
      <groupId>org.dynamicgp</groupId>
      <artifactId>dgp-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-numbers-gamma</artifactId>
    </dependency>
    <dependency>
      <groupId>org.dynamicgp</groupId>
      <artifactId>dgp-kernels</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
