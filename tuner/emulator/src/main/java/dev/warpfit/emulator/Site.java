package dev.warpfit.emulator;

import java.util.List;

/**
 * One static instruction of a kernel or of a function that it calls.
 *
 * @param index the position in {@link Entry#sites()}
 * @param line the line of the PTX text, from 1
 * @param opcode the whole opcode, such as {@code ld.global.nc.f32}
 * @param basicBlock an id shared by instructions that always run together
 * @param writes ids of the registers written, predicates and the carry flag included
 * @param reads ids of the registers read, the guard included
 */
public record Site(
    int index,
    int line,
    String opcode,
    Unit unit,
    int basicBlock,
    List<Integer> writes,
    List<Integer> reads) {
  /** Copies the lists. */
  public Site {
    writes = List.copyOf(writes);
    reads = List.copyOf(reads);
  }
}
