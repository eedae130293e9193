package dev.warpfit.suite.profile;

import dev.warpfit.profiler.Profiler;
import dev.warpfit.profiler.Progress;
import dev.warpfit.profiler.description.Descriptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Profiles in a process of its own, and prints the stage's name after each finished step. */
final class Child implements Progress {
  private volatile String stage = "";

  public static void main(String[] args) {
    try (Profiler profiler = Profiler.open(Path.of(args[1]), new Child())) {
      profiler.profile(Descriptions.read(Path.of(args[0])));
    }
  }

  /** Returns the command that runs a class of the tests or of the product. */
  static List<String> command(Class<?> main, Object... arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:-UsePerfData"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    for (Object argument : arguments) {
      command.add(argument.toString());
    }
    return command;
  }

  @Override
  public void begin(String kernel, String name, int steps) {
    stage = name;
  }

  @Override
  public void step() {
    System.out.println(stage);
  }
}
