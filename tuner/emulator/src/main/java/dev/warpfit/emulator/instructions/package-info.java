/** Internal: what each instruction does, one family a file. */
@NullMarked
package dev.warpfit.emulator.instructions;

import org.jspecify.annotations.NullMarked;
