/** Internal: warps, thread blocks and memory spaces, running a linked program. */
@NullMarked
package dev.warpfit.emulator.machine;

import org.jspecify.annotations.NullMarked;
