package dev.warpfit.emulator.syntax;

import org.jspecify.annotations.Nullable;

/** Where a variable lives, or what an address refers to. */
public enum StateSpace {
  GENERIC,
  GLOBAL,
  CONST,
  SHARED,
  LOCAL,
  PARAM;

  /** Returns the space with a name such as {@code shared}, if there is one. */
  public static @Nullable StateSpace named(String name) {
    return switch (name) {
      case "global" -> GLOBAL;
      case "const" -> CONST;
      case "shared", "shared::cta" -> SHARED;
      case "local" -> LOCAL;
      case "param", "param::entry", "param::func" -> PARAM;
      default -> null;
    };
  }
}
