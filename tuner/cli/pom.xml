<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.warpfit</groupId>
    <artifactId>warpfit-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>warpfit-cli</artifactId>
  <description>The commands of bin/tuner.</description>

  <dependencies>
    <dependency>
      <groupId>dev.warpfit</groupId>
      <artifactId>warpfit-profiler</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.warpfit</groupId>
      <artifactId>warpfit-emulator-device</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
    </dependency>
    <dependency>
      <groupId>me.tongfei</groupId>
      <artifactId>progressbar</artifactId>
      <version>0.10.1</version>
    </dependency>
  </dependencies>
</project>
