package io.github.eesrk.cli.plots;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.knowm.xchart.XYChart;

class PlotFileTest {

    @TempDir
    Path folder;

    @Test
    void plotsArePngOrSvgByTheirEnding() throws IOException {
        XYChart chart = Charts.create("title", "across", "up", 300, 200);
        Charts.addLine(chart, "line", new double[] {0, 1}, new double[] {1, 2});
        PlotFile.checked(folder.resolve("a.png")).write(List.of(chart, chart, chart), 2);
        PlotFile.checked(folder.resolve("a.SVG")).write(chart);
        BufferedImage image = ImageIO.read(folder.resolve("a.png").toFile());
        assertThat(List.of(image.getWidth(), image.getHeight())).containsExactly(600, 400);
        assertThat(folder.resolve("a.SVG")).content().contains("<svg");
    }

    @Test
    void otherEndingsAreRefused() {
        assertThatThrownBy(() -> PlotFile.checked(folder.resolve("a.gif"))).hasMessageContaining(".png or .svg");
    }
}
