/** Models and their inputs. Everything here is immutable, thread-safe and equal by value. */
@org.jspecify.annotations.NullMarked
package dev.meanpath.market;
