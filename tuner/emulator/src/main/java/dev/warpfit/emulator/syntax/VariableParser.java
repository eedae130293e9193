package dev.warpfit.emulator.syntax;

import dev.warpfit.emulator.PtxException;
import java.util.ArrayList;
import java.util.List;

/** Reads declarations of variables and parameters. */
final class VariableParser {
  private static final long MAX_BYTES = 1L << 36;

  private final Lexer in;
  private final OperandParser operands;

  VariableParser(Lexer in, OperandParser operands) {
    this.in = in;
    this.operands = operands;
  }

  /** Reads the variables declared after a state space, and the closing semicolon. */
  List<Variable> declaration(StateSpace space, boolean external) {
    Element element = element(space);
    List<Variable> variables = new ArrayList<>();
    do {
      variables.add(variable(space, element, external));
    } while (in.accept(","));
    in.expect(";");
    return variables;
  }

  /** Reads a list of parameters in parentheses, if there is one. */
  List<Variable> parameters() {
    List<Variable> parameters = new ArrayList<>();
    if (in.accept("(") && !in.accept(")")) {
      do {
        in.expect(".param");
        parameters.add(variable(StateSpace.PARAM, element(StateSpace.PARAM), false));
      } while (in.accept(","));
      in.expect(")");
    }
    return parameters;
  }

  private record Element(Type type, int bytes, int alignment) {}

  private Element element(StateSpace space) {
    Type type = null;
    int width = 1;
    int alignment = 0;
    boolean pointer = false;
    while (in.atDirective()) {
      String word = in.next().substring(1);
      switch (word) {
        case "align" -> {
          int stated = (int) operands.natural(1 << 12);
          if (Integer.bitCount(stated) != 1) {
            throw in.error("an alignment must be a power of two, not " + stated);
          }
          alignment = pointer ? alignment : stated;
        }
        case "v2", "v4" -> width = word.charAt(1) - '0';
        case "ptr" -> pointer = space == StateSpace.PARAM;
        case "attribute" -> in.skipPast(")");
        case "texref", "samplerref", "surfref" -> type = Type.U64;
        default -> {
          if (!pointer || StateSpace.named(word) == null) {
            type = Type.named(word);
            if (type == null) {
              throw in.error("unknown type ." + word);
            }
          }
        }
      }
    }
    if (type == null) {
      throw in.unexpected("a type");
    }
    int bytes = width * type.bytes();
    return new Element(type, bytes, alignment > 0 ? alignment : bytes);
  }

  private Variable variable(StateSpace space, Element element, boolean external) {
    int line = in.line();
    String name = in.word();
    long bytes = element.bytes();
    while (in.accept("[")) {
      bytes *= in.peek().equals("]") ? 0 : operands.natural(MAX_BYTES / Math.max(1, bytes));
      in.expect("]");
    }
    List<Operand> initial = new ArrayList<>();
    if (in.accept("=")) {
      flatten(operands.operand(0), initial);
      long given = (long) initial.size() * element.type().bytes();
      if (bytes > 0 && given > bytes) {
        throw new PtxException(line, name + " has more initial values than elements");
      }
      bytes = Math.max(bytes, given);
    }
    return new Variable(
        name, line, space, element.type(), bytes, element.alignment(), external, initial);
  }

  private static void flatten(Operand operand, List<Operand> into) {
    if (operand instanceof Operand.Group group) {
      for (Operand part : group.parts()) {
        flatten(part, into);
      }
    } else {
      into.add(operand);
    }
  }
}
