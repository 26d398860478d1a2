package io.github.eesrk.cli.plots;

import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.hipparchus.complex.Complex;

/** Traces the edge of a set of complex numbers by marching squares. Where it leaves the window, the frame closes it. */
final class Outline {

    private static final int CELLS = 360;

    /** A long region has many lobes, so its window gets this many times the cells along it. */
    private static final int MOST_STRETCH = 3;

    private static final int BISECTIONS = 8;

    private record Node(int i, int j) {}

    /** A side of a cell that the edge crosses. */
    private record Crossing(Node inside, Node outside) {}

    private final Predicate<Complex> set;
    private final Rectangle2D window;
    private final int across;
    private final int up;

    private Outline(Predicate<Complex> set, Rectangle2D window) {
        this.set = set;
        this.window = window;
        across = cells(window.getWidth() / window.getHeight());
        up = cells(window.getHeight() / window.getWidth());
    }

    static Path2D of(Predicate<Complex> set, Rectangle2D window) {
        return new Outline(set, window).trace();
    }

    private static int cells(double aspect) {
        return 2 * (int) (CELLS / 2.0 * Math.max(0.5, Math.min(MOST_STRETCH, aspect)));
    }

    private Path2D trace() {
        Map<Crossing, Crossing> next = segments();
        Path2D path = new Path2D.Double(Path2D.WIND_EVEN_ODD);
        while (!next.isEmpty()) {
            Crossing start = next.keySet().iterator().next();
            Point2D first = locate(start);
            path.moveTo(first.getX(), first.getY());
            for (Crossing at = next.remove(start); at != null; at = next.remove(at)) {
                Point2D point = locate(at);
                path.lineTo(point.getX(), point.getY());
            }
            path.closePath();
        }
        return path;
    }

    /** Going round each cell, joins every way into the set to the next way out. */
    private Map<Crossing, Crossing> segments() {
        boolean[][] inside = new boolean[across + 1][up + 1];
        for (int i = 1; i < across; i++) {
            for (int j = 1; j < up; j++) {
                inside[i][j] = set.test(point(i, j));
            }
        }
        Map<Crossing, Crossing> next = new LinkedHashMap<>();
        for (int i = 0; i < across; i++) {
            for (int j = 0; j < up; j++) {
                Node[] corners = {new Node(i, j), new Node(i + 1, j), new Node(i + 1, j + 1), new Node(i, j + 1)};
                joinWithin(corners, node -> inside[node.i()][node.j()], next);
            }
        }
        return next;
    }

    private static void joinWithin(Node[] corners, Predicate<Node> inside, Map<Crossing, Crossing> next) {
        for (int k = 0; k < 4; k++) {
            if (!inside.test(corners[k]) && inside.test(corners[(k + 1) % 4])) {
                int last = k + 1;
                while (inside.test(corners[(last + 1) % 4])) {
                    last++;
                }
                next.put(
                        new Crossing(corners[(k + 1) % 4], corners[k]),
                        new Crossing(corners[last % 4], corners[(last + 1) % 4]));
            }
        }
    }

    private Point2D locate(Crossing crossing) {
        Complex in = point(crossing.inside().i(), crossing.inside().j());
        Complex out = point(crossing.outside().i(), crossing.outside().j());
        for (int k = 0; k < BISECTIONS; k++) {
            Complex middle = in.add(out).divide(2);
            if (set.test(middle)) {
                in = middle;
            } else {
                out = middle;
            }
        }
        return new Point2D.Double(in.getReal(), in.getImaginary());
    }

    private Complex point(int i, int j) {
        return new Complex(
                window.getMinX() + window.getWidth() * i / across, window.getMinY() + window.getHeight() * j / up);
    }
}
