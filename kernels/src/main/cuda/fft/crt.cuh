#pragma once

#include "modulus.cuh"

// Stages whose butterflies stay within this many entries belong to `crt_convolve`, and the others
// to `crt_butterfly`.
constexpr u32 CONVOLUTION_TILE = 1024;
