<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.meanpath</groupId>
    <artifactId>meanpath</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>meanpath-spark</artifactId>
  <description>A book on an Apache Spark cluster.</description>

  <properties>
    <has.no.api>false</has.no.api>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-sql_2.13</artifactId>
      <version>4.2.1</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <!-- Spark's own. The workbook library would make it a runtime dependency, and so keep it out of the Spark home. -->
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>dev.meanpath</groupId>
      <artifactId>meanpath-cli</artifactId>
      <version>${project.version}</version>
      <!-- Only the flags are used, not the charts, and no logger may displace Spark's. -->
      <exclusions>
        <exclusion>
          <groupId>dev.meanpath</groupId>
          <artifactId>meanpath-chart</artifactId>
        </exclusion>
        <exclusion>
          <groupId>org.apache.logging.log4j</groupId>
          <artifactId>log4j-to-slf4j</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <argLine>@${project.basedir}/jvm.options --add-modules jdk.incubator.vector -Dlog4j2.configurationFile=dev/meanpath/spark/log4j2.properties</argLine>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <!-- Laid out as a Spark home, from which a local master and workers can start. -->
            <id>spark-jars</id>
            <phase>package</phase>
            <goals>
              <goal>copy-dependencies</goal>
            </goals>
            <configuration>
              <excludeGroupIds>dev.meanpath</excludeGroupIds>
              <includeScope>compile</includeScope>
              <prependGroupId>true</prependGroupId>
              <stripVersion>true</stripVersion>
              <outputDirectory>${project.build.directory}/spark-home/jars</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
