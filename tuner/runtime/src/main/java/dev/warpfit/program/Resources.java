package dev.warpfit.program;

/** What compiled code needs: registers and spilled bytes per thread, shared memory per block. */
public record Resources(int registers, int staticSharedBytes, int spillBytes) {}
