/** A GPU that is emulated on the CPU, so that an application's tests need no hardware. */
@NullMarked
package dev.warpfit.emulated;

import org.jspecify.annotations.NullMarked;
