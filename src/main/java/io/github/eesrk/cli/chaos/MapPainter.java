package io.github.eesrk.cli.chaos;

import io.github.eesrk.cli.output.Numbers;
import io.github.eesrk.dynamics.Range;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.LongStream;

/**
 * Draws a map with its axes and colour bar. XChart's heat maps have an axis label for each cell and none for numbers.
 *
 * @param cells one pixel for each cell, clear where there is no orbit
 */
record MapPainter(String title, Range across, Range up, BufferedImage cells, ColourBar bar) {

    static final int WIDTH = 1300;
    static final int HEIGHT = 1130;

    private static final Rectangle MAP = new Rectangle(115, 55, 1000, 1000);
    private static final Rectangle BAR = new Rectangle(1145, 55, 28, 1000);
    private static final int TICK = 5;
    private static final int MOST_TICKS = 12;

    void paint(Graphics2D canvas) {
        canvas.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        canvas.drawImage(enlarged(cells, MAP), MAP.x, MAP.y, null);
        double low = Math.min(bar.mostStable(), bar.brightest());
        Range values = new Range(bar.label(), low, Math.max(bar.mostStable(), bar.brightest()));
        BufferedImage colours = new BufferedImage(1, BAR.height, BufferedImage.TYPE_INT_RGB);
        for (int row = 0; row < BAR.height; row++) {
            colours.setRGB(
                    0, row, bar.colour(values.at(1 - (row + 0.5) / BAR.height)).getRGB());
        }
        canvas.drawImage(enlarged(colours, BAR), BAR.x, BAR.y, null);

        canvas.setColor(Color.BLACK);
        canvas.draw(MAP);
        canvas.draw(BAR);
        canvas.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 13));
        int bottom = MAP.y + MAP.height;
        for (double tick : ticks(across)) {
            int x = MAP.x + pixels(across, tick, MAP.width);
            canvas.drawLine(x, bottom, x, bottom + TICK);
            write(canvas, label(tick), x, bottom + 22, 0.5);
        }
        markHeights(canvas, up, MAP.x, -1);
        markHeights(canvas, values, BAR.x + BAR.width, 1);

        canvas.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 17));
        write(canvas, title, MAP.x + MAP.width / 2, MAP.y - 20, 0.5);
        write(canvas, across.name(), MAP.x + MAP.width / 2, HEIGHT - 22, 0.5);
        canvas.rotate(-Math.PI / 2);
        write(canvas, up.name(), -MAP.y - MAP.height / 2, 30, 0.5);
        write(canvas, bar.label(), -MAP.y - MAP.height / 2, WIDTH - 35, 0.5);
    }

    /** Ticks on the left of an edge for a side of -1, and on its right for 1. */
    private static void markHeights(Graphics2D canvas, Range range, int edge, int side) {
        for (double tick : ticks(range)) {
            int y = MAP.y + MAP.height - pixels(range, tick, MAP.height);
            canvas.drawLine(edge, y, edge + side * TICK, y);
            write(canvas, label(tick), edge + 2 * side * TICK, y + 5, side < 0 ? 1 : 0);
        }
    }

    /** The multiples within a range of 1, 2 or 5 times a power of ten. */
    static List<Double> ticks(Range range) {
        double low = Math.min(range.from(), range.to());
        double high = Math.max(range.from(), range.to());
        double least = (high - low) / MOST_TICKS;
        int power = (int) Math.floor(Math.log10(least));
        double digit = least / Math.pow(10, power);
        BigDecimal spacing = BigDecimal.valueOf(digit <= 2 ? 2 : digit <= 5 ? 5 : 10, -power);
        return LongStream.rangeClosed((long) Math.ceil(low / spacing.doubleValue() - 1e-9), (long)
                        Math.floor(high / spacing.doubleValue() + 1e-9))
                .limit(MOST_TICKS + 1)
                .mapToObj(count -> spacing.multiply(BigDecimal.valueOf(count)).doubleValue())
                .toList();
    }

    /** Written out, a number of SI size would run into the next. */
    private static String label(double tick) {
        return Math.abs(tick) < 1e6 ? Numbers.plain(tick) : Numbers.brief(tick);
    }

    private static int pixels(Range range, double value, int length) {
        return (int) Math.round(length * (value - range.from()) / (range.to() - range.from()));
    }

    /** So much of the text's width lies before x. */
    private static void write(Graphics2D canvas, String text, int x, int y, double fraction) {
        canvas.drawString(text, x - (int) (fraction * canvas.getFontMetrics().stringWidth(text)), y);
    }

    /** Enlarged here, since a viewer of the SVG would blur the cells. */
    private static BufferedImage enlarged(BufferedImage small, Rectangle size) {
        BufferedImage large = new BufferedImage(size.width, size.height, BufferedImage.TYPE_INT_ARGB);
        Graphics2D canvas = large.createGraphics();
        canvas.drawImage(small, 0, 0, size.width, size.height, null);
        canvas.dispose();
        return large;
    }
}
