/** Internal: the commands that compare and export times. */
@NullMarked
package dev.warpfit.suite.cli;

import org.jspecify.annotations.NullMarked;
