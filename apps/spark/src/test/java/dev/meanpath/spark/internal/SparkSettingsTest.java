package dev.meanpath.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.SparkConf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SparkSettingsTest {
    @Test
    void defaultsFillOnlyWhatIsNotSet(@TempDir Path home) throws IOException {
        Files.writeString(
                Files.createDirectory(home.resolve("conf")).resolve("spark-defaults.conf"),
                "# a comment\nspark.executor.memory  4g \nspark.app.name=theirs\n");
        SparkConf conf = new SparkConf(false).set("spark.app.name", "mine");
        SparkSettings.addDefaults(conf, null, home.toString());
        assertThat(List.of(conf.get("spark.executor.memory"), conf.get("spark.app.name")))
                .containsExactly("4g", "mine");
    }

    @Test
    void partsAllowForExecutorsThatHaveNotRegistered() {
        SparkConf conf = new SparkConf(false).setMaster("local[3]");
        assertThat(SparkSettings.usualParts(conf, 3)).isEqualTo(12);
        assertThat(SparkSettings.usualParts(conf.setMaster("yarn"), 2)).isEqualTo(200);
        assertThat(SparkSettings.usualParts(
                        conf.set("spark.executor.instances", "50").set("spark.executor.cores", "8"), 2))
                .isEqualTo(1600);
    }

    @Test
    void ownJarJoinsTheUsers() {
        System.setProperty("spark.jars", "file:/theirs.jar");
        System.setProperty("meanpath.jar", "/ours.jar");
        try {
            assertThat(SparkSettings.of("spark://127.0.0.1:7077").get("spark.jars"))
                    .isEqualTo("file:/theirs.jar,file:/ours.jar");
        } finally {
            System.clearProperty("spark.jars");
            System.clearProperty("meanpath.jar");
        }
    }
}
