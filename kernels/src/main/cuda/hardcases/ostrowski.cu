// Modular products and quotients from Euclid's algorithm on (modulus, a), with no wide product.
// Its remainders t and denominators q satisfy a q = sign t (mod modulus). So b written in the q
// gives a b as a sum of the t, and b written in the t gives b / a as a sum of the q.
typedef unsigned long long u64;

// Two consecutive rows of Euclid's algorithm. The sign belongs to the second, and is 1 or -1.
struct Euclid {
  u64 t0, t1, q0, q1, sign;

  __device__ Euclid(u64 modulus, u64 a) : t0(modulus), t1(a), q0(0), q1(1), sign(1) {}

  __device__ void forward() {
    u64 k = t0 / t1, t2 = t0 - k * t1, q2 = q0 + k * q1;
    t0 = t1, t1 = t2, q0 = q1, q1 = q2, sign = -sign;
  }

  // The earlier row comes out wrong when q0 is 1, but then it is never needed.
  __device__ void back() {
    u64 k = q1 / q0, t = t1 + k * t0, q = q1 - k * q0;
    t1 = t0, t0 = t, q1 = q0, q0 = q, sign = -sign;
  }
};

// The sums wrap, and end between -modulus and modulus.
__device__ inline long long residue(u64 sum, u64 modulus) {
  return static_cast<long long>(sum) < 0 ? sum + modulus : sum;
}

extern "C" __global__ void multiply(const long long* __restrict__ a,
                                    const long long* __restrict__ b, long long modulus,
                                    long long* __restrict__ products, int n) {
  unsigned i = blockIdx.x * blockDim.x + threadIdx.x;
  if (i >= n) return;
  u64 rest = b[i], sum = 0;
  Euclid rows(modulus, a[i]);
  while (rows.t1 != 0 && rows.q1 <= rest) rows.forward();
  while (true) {
    u64 digit = rest / rows.q1;
    rest -= digit * rows.q1;
    sum += rows.sign * digit * rows.t1;
    if (rest == 0) break;
    rows.back();
  }
  products[i] = residue(sum, modulus);
}

// Writes b / a, or minus the common factor of a and the modulus where a has no inverse.
extern "C" __global__ void divide(const long long* __restrict__ b, const long long* __restrict__ a,
                                  long long modulus, long long* __restrict__ quotients, int n) {
  unsigned i = blockIdx.x * blockDim.x + threadIdx.x;
  if (i >= n) return;
  u64 rest = b[i], sum = 0;
  Euclid rows(modulus, a[i]);
  for (; rows.t1 != 0; rows.forward()) {
    u64 digit = rest / rows.t1;
    rest -= digit * rows.t1;
    sum += rows.sign * digit * rows.q1;
  }
  quotients[i] = rows.t0 == 1 ? residue(sum, modulus) : -static_cast<long long>(rows.t0);
}
