package dev.warpfit.device;

/** A range of device memory. */
public record Region(long address, long bytes) {}
