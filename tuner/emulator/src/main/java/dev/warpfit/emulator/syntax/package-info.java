/** Internal: PTX text as a syntax tree. Nothing here knows what an instruction does. */
@NullMarked
package dev.warpfit.emulator.syntax;

import org.jspecify.annotations.NullMarked;
