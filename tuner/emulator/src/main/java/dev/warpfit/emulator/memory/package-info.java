/** Internal: global memory as lazily filled pages. */
@NullMarked
package dev.warpfit.emulator.memory;

import org.jspecify.annotations.NullMarked;
