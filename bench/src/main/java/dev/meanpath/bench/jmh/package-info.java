/**
 * Ordinary JMH benchmarks, one class for each question, for use with any JMH profiler. Start with {@code java -jar
 * bench/target/benchmarks.jar -l}. Scores from separate JVMs drift with the machine; the report takes its ratios from
 * workloads that alternate within one.
 */
package dev.meanpath.bench.jmh;
