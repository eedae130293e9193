package dev.warpfit.cli;

import java.io.PrintWriter;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command with its two streams at hand. */
public abstract class PrintingCommand implements Subcommand {
  @Spec private @Nullable CommandSpec spec;

  protected PrintingCommand() {}

  /** Returns the stream for results. */
  protected final PrintWriter out() {
    return Objects.requireNonNull(spec).commandLine().getOut();
  }

  /** Returns the stream for all else. */
  protected final PrintWriter err() {
    return Objects.requireNonNull(spec).commandLine().getErr();
  }
}
