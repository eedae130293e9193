/**
 * Rational programs: how they are built, stored and evaluated. An application needs {@link
 * dev.warpfit.program.Programs} to find one, and {@link dev.warpfit.program.Chooser} to ask it.
 */
@NullMarked
package dev.warpfit.program;

import org.jspecify.annotations.NullMarked;
