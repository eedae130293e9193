/**
 * Internal: the PolyBench/GPU programs, run through the launcher and checked against plain Java.
 */
@NullMarked
package dev.warpfit.suite.polybench;

import org.jspecify.annotations.NullMarked;
