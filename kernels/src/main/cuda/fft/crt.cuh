#pragma once

#include "modulus.cuh"

// Stages whose butterflies stay within this many entries belong to `crt_convolve`, and the others
// to `crt_butterfly`. No image is shorter.
constexpr u32 TILE = 1024;
