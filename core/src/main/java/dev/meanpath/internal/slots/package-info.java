/**
 * The reusable buffer into which every method writes its figures. It uses only the resolved form and the public values.
 */
package dev.meanpath.internal.slots;
