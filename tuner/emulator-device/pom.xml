<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.warpfit</groupId>
    <artifactId>warpfit-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>warpfit-emulator-device</artifactId>
  <description>Lets the launcher run kernels on the emulator.</description>

  <dependencies>
    <dependency>
      <groupId>dev.warpfit</groupId>
      <artifactId>warpfit-runtime</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.warpfit</groupId>
      <artifactId>warpfit-emulator</artifactId>
    </dependency>
  </dependencies>
</project>
