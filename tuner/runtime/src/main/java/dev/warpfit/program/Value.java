package dev.warpfit.program;

/**
 * A number that a program will compute. Truth is 1 or 0, and any other number counts as true.
 * Arithmetic on whole numbers, with its floors and ceilings, is exact below 2^53.
 */
public final class Value {
  private final ProgramBuilder builder;
  final int position;

  Value(ProgramBuilder builder, int position) {
    this.builder = builder;
    this.position = position;
  }

  /** Returns the builder that this value belongs to. */
  public ProgramBuilder builder() {
    return builder;
  }

  public Value plus(Value other) {
    return builder.binary(Op.ADD, this, other);
  }

  public Value plus(double other) {
    return plus(builder.constant(other));
  }

  public Value minus(Value other) {
    return builder.binary(Op.SUB, this, other);
  }

  public Value minus(double other) {
    return minus(builder.constant(other));
  }

  public Value times(Value other) {
    return builder.binary(Op.MUL, this, other);
  }

  public Value times(double other) {
    return times(builder.constant(other));
  }

  public Value over(Value other) {
    return builder.binary(Op.DIV, this, other);
  }

  public Value over(double other) {
    return over(builder.constant(other));
  }

  public Value min(Value other) {
    return builder.binary(Op.MIN, this, other);
  }

  public Value min(double other) {
    return min(builder.constant(other));
  }

  public Value max(Value other) {
    return builder.binary(Op.MAX, this, other);
  }

  public Value max(double other) {
    return max(builder.constant(other));
  }

  public Value lessThan(Value other) {
    return builder.binary(Op.LESS, this, other);
  }

  public Value lessThan(double other) {
    return lessThan(builder.constant(other));
  }

  public Value atMost(Value other) {
    return builder.binary(Op.AT_MOST, this, other);
  }

  public Value atMost(double other) {
    return atMost(builder.constant(other));
  }

  public Value equalTo(Value other) {
    return builder.binary(Op.EQUAL, this, other);
  }

  public Value equalTo(double other) {
    return equalTo(builder.constant(other));
  }

  public Value greaterThan(Value other) {
    return other.lessThan(this);
  }

  public Value greaterThan(double other) {
    return greaterThan(builder.constant(other));
  }

  public Value atLeast(Value other) {
    return other.atMost(this);
  }

  public Value atLeast(double other) {
    return atLeast(builder.constant(other));
  }

  public Value ceilDiv(Value other) {
    return over(other).ceil();
  }

  public Value ceilDiv(double other) {
    return ceilDiv(builder.constant(other));
  }

  public Value floorDiv(Value other) {
    return over(other).floor();
  }

  public Value floorDiv(double other) {
    return floorDiv(builder.constant(other));
  }

  /** Returns the remainder of {@link #floorDiv}. */
  public Value mod(Value other) {
    return minus(floorDiv(other).times(other));
  }

  public Value mod(double other) {
    return mod(builder.constant(other));
  }

  /** Returns the least multiple of the other that is not below this. */
  public Value roundUp(Value other) {
    return ceilDiv(other).times(other);
  }

  public Value roundUp(double other) {
    return roundUp(builder.constant(other));
  }

  public Value floor() {
    return builder.unary(Op.FLOOR, this);
  }

  public Value ceil() {
    return builder.unary(Op.CEIL, this);
  }

  public Value and(Value other) {
    return builder.truth(this).times(builder.truth(other));
  }

  public Value or(Value other) {
    return builder.truth(this).max(builder.truth(other));
  }

  public Value not() {
    return equalTo(0);
  }

  /** Returns the first value where this one is true, else the second. The other may be NaN. */
  public Value select(Value ifTrue, Value ifFalse) {
    return builder.select(this, ifTrue, ifFalse);
  }

  public Value select(double ifTrue, double ifFalse) {
    return select(builder.constant(ifTrue), builder.constant(ifFalse));
  }
}
