/** Internal: IEEE 754 arithmetic in every format and rounding direction. */
@NullMarked
package dev.warpfit.emulator.numeric;

import org.jspecify.annotations.NullMarked;
