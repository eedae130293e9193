package dev.warpfit.cli;

import dev.warpfit.BadInputException;
import dev.warpfit.WarpfitException;
import dev.warpfit.profiler.draft.Drafts;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tuner init}. */
@Command(
    name = "init",
    description = {
      "Drafts a kernel's description from its source, and marks what it guessed.",
      "The draft is printed, to be saved beside the source, unless --output names a file."
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class InitCommand extends PrintingCommand {
  @Parameters(paramLabel = "FILE.cu", description = "The CUDA source.")
  private Path source;

  @Option(
      names = "--kernel",
      paramLabel = "NAME",
      description = "The kernel, with any template arguments. Default: the first.")
  private @Nullable String kernel;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Writes the draft to this file, which must be new.")
  private @Nullable Path output;

  /** For {@link java.util.ServiceLoader}. */
  public InitCommand() {}

  @Override
  public void run() {
    Path directory = (output != null ? output : source).toAbsolutePath().resolveSibling("");
    String draft = Drafts.of(source, kernel, directory);
    if (output == null) {
      out().print(draft);
      return;
    }
    try {
      Files.writeString(output, draft, StandardOpenOption.CREATE_NEW);
    } catch (FileAlreadyExistsException e) {
      throw new BadInputException(output + " exists already, and is left as it is", e);
    } catch (NoSuchFileException e) {
      throw new BadInputException(directory + ": no such directory", e);
    } catch (IOException e) {
      throw new WarpfitException("cannot write " + output + ": " + e, e);
    }
    long guesses = draft.lines().filter(line -> line.contains(Drafts.GUESS)).count();
    err().println("Wrote " + output + ". Check its " + guesses + " guesses, then profile it.");
  }
}
