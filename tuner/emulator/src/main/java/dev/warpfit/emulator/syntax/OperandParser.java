package dev.warpfit.emulator.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Reads operands, numbers and initialisers. */
final class OperandParser {
  static final int MAX_DEPTH = 100;

  private final Lexer in;

  OperandParser(Lexer in) {
    this.in = in;
  }

  /** Reads operands separated by commas, and the mark that closes them. */
  List<Operand> list(String close, int depth) {
    if (depth > MAX_DEPTH) {
      throw in.error("brackets nest more than " + MAX_DEPTH + " deep");
    }
    List<Operand> parts = new ArrayList<>();
    if (!in.accept(close)) {
      do {
        parts.add(operand(depth));
      } while (in.accept(","));
      in.expect(close);
    }
    return parts;
  }

  Operand operand(int depth) {
    if (in.accept("[")) {
      return new Operand.Address(list("]", depth + 1));
    } else if (in.accept("(")) {
      return new Operand.Group(list(")", depth + 1));
    } else if (in.accept("!")) {
      return new Operand.Negated(name());
    }
    Operand first;
    if (in.accept("{")) {
      first = new Operand.Group(list("}", depth + 1));
    } else if (in.atWord()) {
      first = name();
    } else {
      return number();
    }
    return in.accept("|") ? new Operand.Group(List.of(first, name())) : first;
  }

  /** Reads a count or a size. */
  long natural(long limit) {
    Operand.Literal literal = literal();
    if (literal.type() != Type.S64 || literal.bits() < 0 || literal.bits() > limit) {
      throw in.error("expected a whole number from 0 to " + limit);
    }
    return literal.bits();
  }

  private Operand number() {
    Operand.Literal literal = literal();
    if (!in.accept("(")) {
      return literal;
    }
    Operand.Name of = name();
    in.expect(")");
    return new Operand.AddressByte(of, Long.numberOfTrailingZeros(literal.bits()));
  }

  private Operand.Name name() {
    String name = in.word();
    if (name.equals("generic") && in.accept("(")) {
      name = in.word();
      in.expect(")");
    }
    long offset = 0;
    while (in.accept("+") || in.peek().equals("-")) {
      offset += literal().bits();
    }
    return new Operand.Name(name, offset);
  }

  private Operand.Literal literal() {
    boolean negative = in.accept("-");
    if (!in.atNumber()) {
      throw in.unexpected("an operand");
    }
    Operand.Literal value;
    try {
      value = parse(in.peek().toLowerCase(Locale.ROOT));
    } catch (NumberFormatException e) {
      throw in.unexpected("a number");
    }
    in.next();
    if (!negative) {
      return value;
    }
    Type type = value.type();
    return new Operand.Literal(
        type == Type.S64 ? -value.bits() : value.bits() ^ (1L << (type.bits() - 1)), type);
  }

  private static Operand.Literal parse(String text) {
    if (text.startsWith("0f") && text.length() == 10) {
      return new Operand.Literal(Long.parseLong(text.substring(2), 16), Type.F32);
    } else if (text.startsWith("0d") && text.length() == 18) {
      return new Operand.Literal(Long.parseUnsignedLong(text.substring(2), 16), Type.F64);
    }
    String digits = text.endsWith("u") ? text.substring(0, text.length() - 1) : text;
    long value;
    if (text.startsWith("0x") || text.startsWith("0b")) {
      value = Long.parseUnsignedLong(digits.substring(2), text.charAt(1) == 'x' ? 16 : 2);
    } else if (text.contains(".") || text.contains("e")) {
      return new Operand.Literal(Double.doubleToRawLongBits(Double.parseDouble(text)), Type.F64);
    } else {
      value = Long.parseUnsignedLong(digits, text.startsWith("0") ? 8 : 10);
    }
    return new Operand.Literal(value, Type.S64);
  }
}
