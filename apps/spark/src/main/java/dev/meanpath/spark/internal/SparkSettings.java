package dev.meanpath.spark.internal;

import dev.meanpath.InvalidInputException;
import dev.meanpath.book.csv.FileException;
import java.io.File;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.util.Properties;
import org.apache.spark.SparkConf;
import org.jspecify.annotations.Nullable;

/** Spark's settings for the command: the user's own, with what Meanpath needs added to them. */
final class SparkSettings {
    private static final String EXECUTOR_OPTIONS = "spark.executor.extraJavaOptions";

    private static final int PARTS_PER_CORE = 4;

    /** Spark's own default for a shuffle. A cluster's settings need not say how large it will be. */
    private static final int LEAST_ON_A_CLUSTER = 200;

    private SparkSettings() {}

    /** {@code master} is empty if the flag was not given. */
    static SparkConf of(String master) {
        var conf = new SparkConf();
        // Under spark-submit the defaults have been read, and the jar is on its way.
        if (!Boolean.getBoolean("SPARK_SUBMIT")) {
            addDefaults(conf, System.getenv("SPARK_CONF_DIR"), System.getenv("SPARK_HOME"));
            conf.setIfMissing("spark.ui.enabled", "false");
        }
        if (!master.isEmpty()) {
            conf.setMaster(master);
        }
        if (!conf.contains("spark.master")) {
            throw InvalidInputException.of(
                    "master", "missing", "give --master, or spark.master in spark-defaults.conf");
        }
        conf.setIfMissing("spark.app.name", "meanpath");
        conf.set(EXECUTOR_OPTIONS, ("--add-modules=jdk.incubator.vector " + conf.get(EXECUTOR_OPTIONS, "")).strip());
        String own = System.getProperty("meanpath.jar");
        if (conf.get("spark.master").startsWith("local")) {
            conf.setIfMissing("spark.driver.host", "127.0.0.1");
        } else if (own != null) {
            String others = conf.get("spark.jars", "");
            conf.set("spark.jars", (others.isBlank() ? "" : others + ",") + new File(own).toURI());
        }
        return conf;
    }

    /** Executors may still be on their way when a job starts, so the cores that have registered are only the least there are. */
    static int usualParts(SparkConf conf, int registeredCores) {
        if (conf.get("spark.master").matches("local(\\[.*)?")) {
            return PARTS_PER_CORE * registeredCores;
        }
        long executors = Math.max(
                conf.getInt("spark.executor.instances", 0), conf.getInt("spark.dynamicAllocation.maxExecutors", 0));
        long asked = Math.max(conf.getInt("spark.cores.max", 0), executors * conf.getInt("spark.executor.cores", 1));
        long parts = Math.max(PARTS_PER_CORE * Math.max(asked, registeredCores), LEAST_ON_A_CLUSTER);
        return (int) Math.min(parts, Integer.MAX_VALUE);
    }

    /** From where spark-submit would look. A setting that is there already wins. */
    static void addDefaults(SparkConf conf, @Nullable String confFolder, @Nullable String home) {
        var file = new File(confFolder != null ? confFolder : home + "/conf", "spark-defaults.conf");
        if ((confFolder == null && home == null) || !file.isFile()) {
            return;
        }
        var defaults = new Properties();
        try (Reader reader = Files.newBufferedReader(file.toPath())) {
            defaults.load(reader);
        } catch (IOException | IllegalArgumentException e) {
            throw FileException.unreadable(file.getPath(), e);
        }
        defaults.stringPropertyNames().stream()
                .filter(name -> name.startsWith("spark."))
                .forEach(name ->
                        conf.setIfMissing(name, defaults.getProperty(name).strip()));
    }
}
