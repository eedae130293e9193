/** The launcher: load a kernel, and launch it without naming a block or a grid. */
@NullMarked
package dev.warpfit;

import org.jspecify.annotations.NullMarked;
