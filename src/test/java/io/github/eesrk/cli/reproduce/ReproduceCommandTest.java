package io.github.eesrk.cli.reproduce;

import static io.github.eesrk.cli.Run.ees;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.eesrk.cli.Run;
import io.github.eesrk.cli.reproduce.paper.Chapter;
import io.github.eesrk.cli.reproduce.paper.Check;
import io.github.eesrk.cli.reproduce.paper.Check.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class ReproduceCommandTest {

    @TempDir
    Path folder;

    @Test
    void theShortPartsAgreeWithThePaperAndShowTheirErrata() throws IOException {
        Path out = folder.resolve("new folder");
        Run run = ees("reproduce", "kepler", "trees", "conditions", "stability", "--out", out)
                .succeeded();
        assertThat(run.out())
                .contains("Mismatches: 0.", "Erratum 4.", "Erratum 6.", "Erratum 7.", "Erratum 8.")
                .containsPattern("w\\(EC\\(8\\), 3\\) +6917 +6917 +match")
                .doesNotContain("Erratum 1.");
        assertThat(run.err()).contains("100%");

        String report = Files.readString(out.resolve("report.md"));
        assertThat(report).containsSubsequence("## The implicit midpoint", "## Inverse-square", "## Errata");
        assertThat(Pattern.compile("]\\((.+\\.png)\\)").matcher(report).results())
                .hasSize(6)
                .allSatisfy(link -> assertThat(out.resolve(link.group(1))).isNotEmptyFile());
    }

    @Test
    void aMismatchFailsTheRunAndIsStillReported() {
        Check wrong = new Check("answer", "42", "41", Outcome.MISMATCH, null, "");
        ReproduceCommand command = new ReproduceCommand(
                (parts, quick, progress) -> List.of(new Chapter("Title", "Text.", List.of(wrong), List.of())));
        Run run = Run.of(new CommandLine(command), "--out", folder);
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out()).containsPattern("answer +42 +41 +MISMATCH");
        assertThat(folder.resolve("report.md")).content().contains("Mismatches: 1.");
    }

    @Test
    void badInputIsRefusedBeforeAnyWork() throws IOException {
        ees("reproduce", "--out", Files.writeString(folder.resolve("file"), "")).assertBadInput("cannot create");
        ees("reproduce", "everything", "--out", folder).assertBadInput("everything");
    }
}
