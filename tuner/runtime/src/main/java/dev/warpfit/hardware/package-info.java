/** The figures of GPUs: a catalogue of common ones, and files that describe any other. */
@NullMarked
package dev.warpfit.hardware;

import org.jspecify.annotations.NullMarked;
