<?xml version="1.0" encoding="UTF-8"?>
<!-- A project of your own that uses dgp as a library; see docs/install.md. -->
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>example</groupId>
  <artifactId>rod</artifactId>
  <version>1</version>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <maven.compiler.release>17</maven.compiler.release>
    <dgp.version>0.1.0-SNAPSHOT</dgp.version>
    <exec.mainClass>example.Rod</exec.mainClass>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.dynamicgp</groupId>
      <artifactId>dgp-core</artifactId>
      <version>${dgp.version}</version>
    </dependency>
    <dependency>
      <groupId>org.dynamicgp</groupId>
      <artifactId>dgp-kernels</artifactId>
      <version>${dgp.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.5.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.16.0</version>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.6.4</version>
      </plugin>
    </plugins>
  </build>
</project>
