<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.warpfit</groupId>
    <artifactId>warpfit-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../pom.xml</relativePath>
  </parent>

  <artifactId>warpfit-suite</artifactId>
  <description>PolyBench, examples and comparison runs.</description>

  <dependencies>
    <dependency>
      <groupId>dev.warpfit</groupId>
      <artifactId>warpfit-cli</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.warpfit</groupId>
      <artifactId>warpfit-kernels</artifactId>
    </dependency>
    <dependency>
      <groupId>org.jsoup</groupId>
      <artifactId>jsoup</artifactId>
      <version>1.21.2</version>
    </dependency>
    <dependency>
      <groupId>com.networknt</groupId>
      <artifactId>json-schema-validator</artifactId>
      <version>2.0.7</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>warpfit-suite</finalName>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
      <resource>
        <directory>src/main/cuda</directory>
        <targetPath>META-INF/warpfit/kernels</targetPath>
      </resource>
      <resource>
        <directory>../profiles</directory>
        <targetPath>META-INF/warpfit/programs</targetPath>
        <includes>
          <include>polybench/*.json</include>
          <include>examples/*.json</include>
          <include>gallery/**/*.json</include>
        </includes>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <!-- bin/tuner reads this class path. -->
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>build-classpath</goal>
            </goals>
            <configuration>
              <includeScope>runtime</includeScope>
              <outputFile>${project.build.directory}/classpath.txt</outputFile>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
