/** Books on Apache Spark. */
@org.jspecify.annotations.NullMarked
package dev.meanpath.spark;
