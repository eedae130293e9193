package dev.warpfit.emulator.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One instruction as written. */
public record Statement(
    int line, Scope scope, @Nullable Operand guard, String opcode, List<Operand> operands) {}
