<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.meanpath</groupId>
    <artifactId>meanpath</artifactId>
    <version>0.3.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>meanpath-calibration</artifactId>
  <description>Fits a model to implied vols. It is apart from core, so that a host that only prices needs no optimizer.</description>

  <properties>
    <has.no.api>false</has.no.api>
    <!-- .ci/check-release sets this for a release that came before the module. -->
    <before.calibration>false</before.calibration>
    <has.no.released.api>${before.calibration}</has.no.released.api>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.meanpath</groupId>
      <artifactId>meanpath-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-optim</artifactId>
      <version>${hipparchus.version}</version>
    </dependency>
  </dependencies>
</project>
