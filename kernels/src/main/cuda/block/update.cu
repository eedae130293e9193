// The two-column step of LU: takes l0 u0 + l1 u1 off every entry with one product, by Winograd's
// identity. A block needs max(3 (x + y), x y) slots.
#include "tile.cuh"

// Row i has l0 and l1 at left[i * left_pitch] and just after it, and xi[i] = l0 l1. Column j has
// u0 and u1 at top[j] and top[pitch + j], and eta[j] = u0 u1.
extern "C" __global__ void __launch_bounds__(256)
    update_two(Entry* matrix, int pitch, const Entry* left, int left_pitch, const Entry* top,
               const Entry* xi, const Entry* eta, const Entry* modulus, int rows, int cols) {
  const Tile tile = {(unsigned)rows, (unsigned)cols};
  const auto target = [&](unsigned rank) { return tile.entry(matrix, pitch, rank); };
  const Field field = load_field(modulus);

  const unsigned lines = tile.lines(), row = tile.own_row_line(), col = tile.own_col_line();
  fill_slots(3 * lines, [&](unsigned slot) {
    const unsigned part = slot / lines, line = slot % lines;
    return part < 2 ? tile.on_line(line, left + part, left_pitch, top + (size_t)part * pitch)
                    : tile.on_line(line, xi, 1, eta);
  });
  Number change = field.product(field.sum(read_slot(row), read_slot(lines + col)),
                                field.sum(read_slot(lines + row), read_slot(col)));
  change = field.difference(change, read_slot(2 * lines + row));
  change = field.difference(change, read_slot(2 * lines + col));
  store_each(field.difference(load_each(target), change), target);
}
