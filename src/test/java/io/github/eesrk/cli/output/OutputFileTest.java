package io.github.eesrk.cli.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class OutputFileTest {

    @TempDir
    Path folder;

    @Test
    void checkingLeavesNoTrace() {
        OutputFile.checked(folder.resolve("new.csv"));
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void refusesWhatCannotBeWritten() {
        assertThatThrownBy(() -> OutputFile.checked(folder)).hasMessageContaining("not a regular file");
        assertThatThrownBy(() -> OutputFile.checked(folder.resolve("no/a.csv"))).hasMessageContaining("does not exist");
    }

    @Test
    void failedWriteKeepsTheOldFile() throws IOException {
        Path path = Files.writeString(folder.resolve("a.csv"), "old");
        assertThatThrownBy(() -> OutputFile.checked(path).write(stream -> {
                    stream.write(new byte[100_000]);
                    throw new IOException("disk full");
                }))
                .hasMessageContaining("disk full");
        assertThat(path).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("a.csv");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void replacingKeepsLinksAndPermissions() throws IOException {
        Path real = Files.writeString(folder.resolve("real.csv"), "old");
        Files.setPosixFilePermissions(real, PosixFilePermissions.fromString("rw-------"));
        Path link = Files.createSymbolicLink(folder.resolve("link.csv"), real);
        OutputFile.checked(link).write("new");
        assertThat(link).isSymbolicLink();
        assertThat(real).hasContent("new");
        assertThat(Files.getPosixFilePermissions(real)).isEqualTo(PosixFilePermissions.fromString("rw-------"));
    }
}
