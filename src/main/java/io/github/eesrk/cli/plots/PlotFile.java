package io.github.eesrk.cli.plots;

import de.erichseifert.vectorgraphics2d.VectorGraphics2D;
import de.erichseifert.vectorgraphics2d.svg.SVGProcessor;
import de.erichseifert.vectorgraphics2d.util.PageSize;
import io.github.eesrk.cli.output.BadInputException;
import io.github.eesrk.cli.output.OutputFile;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.knowm.xchart.XYChart;

/** A picture that a command will write, as PNG or SVG by the file's ending. */
public final class PlotFile {

    private final OutputFile file;
    private final boolean vector;

    private PlotFile(OutputFile file, boolean vector) {
        this.file = file;
        this.vector = vector;
    }

    /** Throws {@link BadInputException} unless the ending is known and the file can be written. */
    public static PlotFile checked(Path path) {
        String name = path.toString().toLowerCase(Locale.ROOT);
        if (!name.endsWith(".png") && !name.endsWith(".svg")) {
            throw new BadInputException("cannot plot to " + path + ": the name must end in .png or .svg");
        }
        return new PlotFile(OutputFile.checked(path), name.endsWith(".svg"));
    }

    public OutputFile file() {
        return file;
    }

    boolean isVector() {
        return vector;
    }

    /** Loads the fonts and the image writer on another thread, so that they are ready when the work is done. */
    public void prepare() {
        Thread loader = new Thread(() -> {
            XYChart chart = Charts.fitAxes(Charts.create("0", "x", "y", 400, 400));
            try {
                new Picture(400, 400, canvas -> chart.paint(canvas, 400, 400))
                        .writePng(OutputStream.nullOutputStream());
            } catch (IOException failed) {
                throw new UncheckedIOException(failed);
            }
        });
        // Whatever stops it stops the real picture too, and is reported then.
        loader.setUncaughtExceptionHandler((thread, problem) -> {});
        loader.setDaemon(true);
        loader.start();
    }

    public void write(XYChart chart) {
        write(List.of(chart), 1);
    }

    /** Sets the charts in rows of {@code columns}, each at the size of the first. */
    public void write(List<XYChart> charts, int columns) {
        int cellWidth = charts.get(0).getWidth();
        int cellHeight = charts.get(0).getHeight();
        write(columns * cellWidth, (charts.size() + columns - 1) / columns * cellHeight, canvas -> {
            for (int i = 0; i < charts.size(); i++) {
                Graphics2D cell = (Graphics2D) canvas.create();
                cell.translate(i % columns * cellWidth, i / columns * cellHeight);
                charts.get(i).paint(cell, cellWidth, cellHeight);
                cell.dispose();
            }
        });
    }

    /** Writes whatever a painter draws on a white ground of so many pixels. */
    public void write(int width, int height, Consumer<Graphics2D> painter) {
        Picture picture = new Picture(width, height, painter);
        file.write(vector ? picture::writeSvg : picture::writePng);
    }

    private record Picture(int width, int height, Consumer<Graphics2D> painter) {

        void writePng(OutputStream stream) throws IOException {
            BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
            Graphics2D canvas = image.createGraphics();
            paint(canvas);
            canvas.dispose();
            try (ImageOutputStream inMemory = new MemoryCacheImageOutputStream(stream)) {
                ImageIO.write(image, "png", inMemory);
            }
        }

        void writeSvg(OutputStream stream) throws IOException {
            VectorGraphics2D canvas = new VectorGraphics2D();
            paint(canvas);
            new SVGProcessor()
                    .getDocument(canvas.getCommands(), new PageSize(width, height))
                    .writeTo(stream);
        }

        private void paint(Graphics2D canvas) {
            canvas.setColor(Color.WHITE);
            canvas.fillRect(0, 0, width, height);
            painter.accept(canvas);
        }
    }
}
