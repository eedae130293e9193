/** Sharpens a program's predictions for one GPU with timings of that GPU. */
@NullMarked
package dev.warpfit.profiler.correction;

import org.jspecify.annotations.NullMarked;
