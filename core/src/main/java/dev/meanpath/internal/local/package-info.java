/** Local vol: paths whose every price has the law that a surface implies. */
@NullMarked
package dev.meanpath.internal.local;

import org.jspecify.annotations.NullMarked;
