/** What a pricing returns. */
@org.jspecify.annotations.NullMarked
package dev.meanpath.result;
