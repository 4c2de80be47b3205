/**
 * Local vol: paths whose every price has the law that a surface implies, and the fit of their steps.
 */
package dev.meanpath.internal.local;
