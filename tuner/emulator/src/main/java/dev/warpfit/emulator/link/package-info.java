/** Internal: turns the syntax tree of a kernel and its callees into a program. */
@NullMarked
package dev.warpfit.emulator.link;

import org.jspecify.annotations.NullMarked;
