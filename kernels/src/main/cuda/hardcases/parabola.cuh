// Numbers modulo 1 with 128 bits, and the parabolas that stand for a function on one interval.
#pragma once

typedef unsigned long long u64;

// An interval that the filter keeps is tested again in this many parts.
constexpr unsigned PARTS = 8;

struct __align__(16) Fraction {
  u64 low, high;
};

__device__ inline Fraction operator+(Fraction a, Fraction b) {
  u64 low = a.low + b.low;
  return {low, a.high + b.high + (low < a.low)};
}

__device__ inline Fraction operator*(Fraction a, u64 factor) {
  return {a.low * factor, a.high * factor + __umul64hi(a.low, factor)};
}

__device__ inline Fraction operator*(Fraction a, Fraction b) {
  Fraction product = a * b.low;
  return {product.low, product.high + a.low * b.high};
}

__device__ inline bool operator<=(Fraction a, Fraction b) {
  return a.high < b.high || (a.high == b.high && a.low <= b.low);
}

// value + slope t + curvature C(t, 2), for t = 0, 1, 2, ...
struct Parabola {
  Fraction value, slope, curvature;

  // The same parabola, starting at t = offset. An offset is below 2^16.
  __device__ Parabola from(unsigned offset) const {
    return {value + slope * offset + curvature * (offset * (offset - 1) / 2),
            slope + curvature * offset, curvature};
  }

  __device__ void step() {
    value = value + slope;
    slope = slope + curvature;
  }
};

// Arrays cross the kernels' signatures as words, two to a fraction and the low one first.
__device__ inline Fraction load(const u64* words, unsigned index) {
  return reinterpret_cast<const Fraction*>(words)[index];
}

__device__ inline void store(u64* words, unsigned index, Fraction x) {
  reinterpret_cast<Fraction*>(words)[index] = x;
}

__device__ inline Parabola load(const u64* values, const u64* slopes, const u64* curvatures,
                                unsigned interval) {
  return {load(values, interval), load(slopes, interval), load(curvatures, interval)};
}

__device__ inline unsigned thread_index() { return blockIdx.x * blockDim.x + threadIdx.x; }
