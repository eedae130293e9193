package dev.warpfit.program;

import static dev.warpfit.program.Instruction.NONE;

import dev.warpfit.BadInputException;
import dev.warpfit.json.JsonText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Code as lines of text, such as {@code 7 div 2 5}: position, operation, operands. */
final class CodeText {
  private static final Map<String, Op> OPS = new HashMap<>();

  static {
    for (Op op : Op.values()) {
      OPS.put(op.mnemonic(), op);
    }
  }

  private CodeText() {}

  static List<String> format(Code code) {
    List<String> lines = new ArrayList<>();
    for (Instruction instruction : code.instructions()) {
      Op op = instruction.op();
      StringBuilder line =
          new StringBuilder().append(lines.size()).append(' ').append(op.mnemonic());
      if (op == Op.CONSTANT) {
        line.append(' ').append(JsonText.number(instruction.number()));
      } else if (op.isNamed()) {
        line.append(' ').append(instruction.name());
      }
      for (int k = 0; k < op.arity; k++) {
        line.append(' ').append(instruction.operand(k));
      }
      lines.add(line.toString());
    }
    return lines;
  }

  static Code parse(List<String> lines, Map<String, Integer> outputs) {
    List<Instruction> instructions = new ArrayList<>();
    for (String line : lines) {
      try {
        instructions.add(parse(line, instructions.size()));
      } catch (IllegalArgumentException e) {
        throw new BadInputException("the instruction '" + line + "' is malformed", e);
      }
    }
    outputs.forEach(
        (name, position) -> {
          if (position < 0 || position >= lines.size()) {
            throw new BadInputException("the output '" + name + "' names no instruction");
          }
        });
    return new Code(instructions, outputs);
  }

  private static Instruction parse(String line, int position) {
    String[] words = line.split(" ", 3);
    Op op = words.length > 1 ? OPS.get(words[1]) : null;
    if (op == null || Integer.parseInt(words[0]) != position) {
      throw new IllegalArgumentException("unknown or out of place");
    }
    String rest = words.length > 2 ? words[2] : "";
    if (op == Op.CONSTANT) {
      return Instruction.constant(Double.parseDouble(rest));
    }
    if (op.arity == 0 && op.isNamed() != rest.isEmpty()) {
      return Instruction.input(op, rest);
    }
    String[] written = rest.split(" ", -1);
    if (written.length != op.arity) {
      throw new IllegalArgumentException("wrong number of operands");
    }
    int[] operands = {NONE, NONE, NONE};
    for (int k = 0; k < op.arity; k++) {
      operands[k] = Integer.parseInt(written[k]);
      if (operands[k] < 0 || operands[k] >= position) {
        throw new IllegalArgumentException("an operand is not an earlier instruction");
      }
    }
    return Instruction.operation(op, operands[0], operands[1], operands[2]);
  }
}
