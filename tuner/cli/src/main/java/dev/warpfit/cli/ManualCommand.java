package dev.warpfit.cli;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Ansi;

/** {@code tuner manual}, which is the text of docs/commands.md. */
@Command(name = "manual", description = "Prints the help of every command, as Markdown.")
public final class ManualCommand extends PrintingCommand {
  private static final int WIDTH = 110;

  private static final String PREFACE =
      """
      # Commands

      This page is the output of `bin/tuner manual > docs/commands.md`. Each part is also that command's `--help`.

      Results go to standard output and all else to standard error, the same in every locale. Exit codes: 0 done,
      1 failed, 2 bad input, 3 no usable GPU.

      | Command | Does |
      |---|---|
      """;

  public ManualCommand() {}

  @Override
  public void run() {
    List<CommandLine> commands = new ArrayList<>();
    collect(Main.commandLine().setUsageHelpWidth(WIDTH), commands);
    out().print(PREFACE);
    for (CommandLine command : commands) {
      String[] description = command.getCommandSpec().usageMessage().description();
      String name = nameOf(command);
      out()
          .printf(
              "| [`%s`](#%s) | %s |%n",
              name, name.replace(' ', '-'), description.length == 0 ? "" : description[0]);
    }
    for (CommandLine command : commands) {
      out().printf("%n## %s%n%n```text%n", nameOf(command));
      command.getUsageMessage(Ansi.OFF).lines().map(String::stripTrailing).forEach(out()::println);
      out().println("```");
    }
  }

  private static void collect(CommandLine parent, List<CommandLine> leaves) {
    for (CommandLine command : parent.getSubcommands().values().stream().distinct().toList()) {
      if (command.getSubcommands().isEmpty()) {
        leaves.add(command);
      }
      collect(command, leaves);
    }
  }

  private static String nameOf(CommandLine command) {
    String qualified = command.getCommandSpec().qualifiedName();
    return qualified.substring(qualified.indexOf(' ') + 1);
  }
}
