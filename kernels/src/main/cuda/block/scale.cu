// Entry-by-entry products mod p along rows or columns: out = x y, or out -= x y. With a y_stride
// of 0, y is one factor for all. `out` may be x. This converts to and from Montgomery form, and
// does the row and column steps of LU. A block needs a slot a thread.
#include "staging.cuh"

extern "C" __global__ void __launch_bounds__(256)
    scale(const Entry* x, int x_stride, const Entry* y, int y_stride, Entry* out, int out_stride,
          const Entry* modulus, int count, int subtract) {
  const unsigned first = blockIdx.x * blockDim.x;
  const auto target = [&](unsigned rank) { return element(out, out_stride, first + rank, count); };
  const Field field = load_field(modulus);
  const Number left =
      load_each([&](unsigned rank) { return element(x, x_stride, first + rank, count); });
  fill_slots(y_stride == 0 ? 1 : blockDim.x,
             [&](unsigned rank) { return element(y, y_stride, first + rank, count); });
  Number result = field.product(left, read_slot(y_stride == 0 ? 0 : threadIdx.x));
  if (subtract) result = field.difference(load_each(target), result);
  store_each(result, target);
}
