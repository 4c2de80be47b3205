/** What is traded. Every contract is immutable, thread-safe, valid from birth and equal by value. */
@org.jspecify.annotations.NullMarked
package dev.meanpath.contract;
