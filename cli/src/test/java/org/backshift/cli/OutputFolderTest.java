package org.backshift.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.backshift.estimators.InputException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputFolderTest {
  @TempDir Path folder;
  private Path earlier;

  @BeforeEach
  void leaveAnEarlierResult() throws IOException {
    earlier = Files.writeString(folder.resolve("model.csv"), "earlier");
  }

  private void assertRefused(
      Path target, List<Path> inputs, OutputFolder.Content last, String message) {
    assertThatExceptionOfType(InputException.class)
        .isThrownBy(
            () -> {
              try (OutputFolder output = new OutputFolder(target, inputs)) {
                output.add("report.html", writer -> writer.write("new"));
                output.add("model.csv", writer -> writer.write("new"));
                output.add("summary.csv", last);
                output.publish();
              }
            })
        .withMessageContaining(message);
    assertThat(earlier).hasContent("earlier");
  }

  @Test
  void aFullDiskChangesNothing() throws IOException {
    assertRefused(
        folder,
        List.of(),
        writer -> {
          throw new IOException("No space left on device");
        },
        "No space left on device. Nothing was changed.");
    assertThat(Call.files(folder)).containsExactly("model.csv");
  }

  @Test
  void aFileThatCannotBeReplacedBringsTheOthersBack() throws IOException {
    Files.createDirectory(folder.resolve("summary.csv"));

    assertRefused(folder, List.of(), writer -> writer.write("new"), "a folder has that name");
    assertThat(Call.files(folder)).containsExactlyInAnyOrder("model.csv", "summary.csv");
  }

  @Test
  void anInputIsNeverReplaced() {
    assertRefused(folder, List.of(earlier), writer -> writer.write("new"), "its own input");
  }

  @Test
  void aFileIsNoFolder() {
    assertRefused(earlier, List.of(), writer -> writer.write("new"), "a file stands where");
  }
}
