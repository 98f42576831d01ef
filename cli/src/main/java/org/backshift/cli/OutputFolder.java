package org.backshift.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.BufferedWriter;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.backshift.estimators.InputException;

/**
 * Makes a run's files appear whole or not at all. They are written to a hidden folder inside the
 * target and then renamed; if one cannot be, the earlier files are put back.
 */
final class OutputFolder implements AutoCloseable {
  /** What a file holds. */
  @FunctionalInterface
  interface Content {
    void writeTo(Writer writer) throws IOException;
  }

  private static final String OLD = "old-";

  private final Path folder;
  private final List<Path> inputs;
  private final List<Path> created = new ArrayList<>();
  private final List<String> names = new ArrayList<>();
  private final Path staging;
  private final Thread onInterrupt = new Thread(this::discard);
  private boolean discarded;

  /**
   * Shows at once, before any long work, that the folder can be written.
   *
   * @param inputs files that no output may replace
   */
  OutputFolder(Path folder, List<Path> inputs) {
    this.folder = folder;
    this.inputs = inputs;
    for (Path part = folder; part != null && Files.notExists(part); part = part.getParent()) {
      created.add(part);
    }
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      staging = Files.createTempDirectory(folder, ".backshift-");
    } catch (IOException failure) {
      created.forEach(OutputFolder::deleteIfPossible);
      throw unwritable(folder, failure);
    }
    Runtime.getRuntime().addShutdownHook(onInterrupt);
  }

  void add(String name, Content content) {
    Path target = folder.resolve(name);
    try {
      refuseIfInput(target);
      try (FileOutputStream file = create(name)) {
        Writer writer = new BufferedWriter(new OutputStreamWriter(file, UTF_8), 1 << 16);
        content.writeTo(writer);
        writer.flush();
        file.getFD().sync();
      }
    } catch (IOException failure) {
      throw unwritable(target, failure);
    }
  }

  private synchronized FileOutputStream create(String name) throws IOException {
    checkRunning();
    names.add(name);
    return new FileOutputStream(staging.resolve(name).toFile());
  }

  private void checkRunning() {
    if (discarded) {
      throw new InputException("The command was stopped, and wrote nothing.");
    }
  }

  private void refuseIfInput(Path target) throws IOException {
    for (Path input : inputs) {
      if (Files.exists(target) && Files.exists(input) && Files.isSameFile(target, input)) {
        throw new InputException(
            "The result would replace its own input, " + input + ". Choose another --out folder.");
      }
    }
  }

  /** Puts the files in place in the order they were added. An interrupt waits for it. */
  synchronized List<String> publish() {
    checkRunning();
    List<String> placed = new ArrayList<>();
    for (String name : names) {
      Path target = folder.resolve(name);
      try {
        keepOld(target, staging.resolve(OLD + name));
        Files.move(staging.resolve(name), target, ATOMIC_MOVE);
        placed.add(name);
      } catch (IOException failure) {
        placed.forEach(earlier -> restore(earlier, failure));
        throw unwritable(target, failure);
      }
    }
    return placed;
  }

  private static void keepOld(Path target, Path copy) throws IOException {
    if (Files.isDirectory(target)) {
      throw new FileSystemException(target.toString(), null, "a folder has that name");
    }
    if (Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
      try {
        Files.createLink(copy, target);
      } catch (IOException | UnsupportedOperationException noLinksHere) {
        Files.copy(target, copy, LinkOption.NOFOLLOW_LINKS);
      }
    }
  }

  private void restore(String name, IOException cause) {
    Path old = staging.resolve(OLD + name);
    try {
      if (Files.exists(old, LinkOption.NOFOLLOW_LINKS)) {
        Files.move(old, folder.resolve(name), ATOMIC_MOVE);
      } else {
        Files.delete(folder.resolve(name));
      }
    } catch (IOException failure) {
      cause.addSuppressed(failure);
    }
  }

  private static InputException unwritable(Path path, IOException failure) {
    return new InputException(
        "%s cannot be written: %s. %s Choose another --out folder, or close any program that has the file open."
            .formatted(
                path,
                reason(failure),
                failure.getSuppressed().length == 0
                    ? "Nothing was changed."
                    : "Some files there are from this run, and some from the last."),
        failure);
  }

  private static String reason(IOException failure) {
    if (failure instanceof AccessDeniedException) {
      return "permission is denied";
    } else if (failure instanceof FileAlreadyExistsException) {
      return "a file stands where the folder should be";
    } else if (failure instanceof NoSuchFileException) {
      return "no folder can be made there";
    }
    return String.valueOf(
        failure instanceof FileSystemException system ? system.getReason() : failure.getMessage());
  }

  /** Removes the hidden folder, and the folders made for a run that has left nothing in them. */
  private synchronized void discard() {
    discarded = true;
    names.stream()
        .flatMap(name -> Stream.of(name, OLD + name))
        .forEach(name -> deleteIfPossible(staging.resolve(name)));
    deleteIfPossible(staging);
    created.forEach(OutputFolder::deleteIfPossible);
  }

  /** A folder that holds files stays. */
  private static void deleteIfPossible(Path path) {
    boolean unused = path.toFile().delete();
  }

  @Override
  public void close() {
    discard();
    try {
      Runtime.getRuntime().removeShutdownHook(onInterrupt);
    } catch (IllegalStateException alreadyEnding) {
      // The hook runs now, and finds nothing left to do.
    }
  }
}
