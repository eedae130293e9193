// The prices of European call and put options.
#include <math.h>

__device__ inline float normalCdf(float x) { return 0.5f * erfcf(-x * (float)M_SQRT1_2); }

__global__ void black_scholes(const float* spot, const float* strike, const float* years,
                              float* call, float* put, float rate, float volatility, int n) {
  const int i = blockDim.x * blockIdx.x + threadIdx.x;
  if (i >= n) return;
  const float spread = volatility * sqrtf(years[i]);
  const float d1 = (logf(spot[i] / strike[i]) + rate * years[i]) / spread + 0.5f * spread;
  const float discounted = strike[i] * __expf(-rate * years[i]);
  const float price = spot[i] * normalCdf(d1) - discounted * normalCdf(d1 - spread);
  put[i] = price + discounted - spot[i];
  call[i] = price;
}
