/**
 * Checks of single inputs, with the messages that users see. It uses only the exception that it throws.
 */
package dev.meanpath.internal.check;
