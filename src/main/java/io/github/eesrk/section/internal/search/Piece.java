package io.github.eesrk.section.internal.search;

/** A stretch of orbit between two samples, in the order of the run, modelled by the cubic that fits them. */
record Piece(Sample start, Sample end) {

    /** The surface's value and derivative at one time, and the {@link Band} there. */
    record Sample(double time, double value, double derivative, double band) {}

    /**
     * How far the end derivatives stray from the chord, in units of the value. The cubic leaves the chord by at most a
     * quarter of this, so it is a safe margin.
     */
    static double bend(double duration, double rise, double startDerivative, double endDerivative) {
        return Math.abs(startDerivative * duration - rise) + Math.abs(endDerivative * duration - rise);
    }

    double bend() {
        return bend(duration(), rise(), start.derivative, end.derivative);
    }

    /** Negative in a backward run. */
    double duration() {
        return end.time - start.time;
    }

    double rise() {
        return end.value - start.value;
    }

    boolean isMonotonic() {
        return bend() < Math.abs(rise());
    }

    Sample cubicAt(double time) {
        double duration = duration();
        double x = (time - start.time) / duration;
        double u = start.derivative * duration - rise();
        double v = end.derivative * duration - rise();
        double value = start.value + x * rise() + x * (1 - x) * ((1 - x) * u - x * v);
        double rate = rise() + (1 - x) * (1 - 3 * x) * u + x * (3 * x - 2) * v;
        return new Sample(time, value, rate / duration, 0);
    }

    /** How far the cubic misses a sample inside the piece, in value and derivative together. */
    double misfit(Sample inside) {
        Sample model = cubicAt(inside.time);
        return Math.abs(inside.value - model.value) + Math.abs((inside.derivative - model.derivative) * duration()) / 4;
    }

    /**
     * Whether the orbit, going the way of {@code sign}, ends fast enough to carry on well beyond {@code band}. That tells
     * a crossing from a touch without seeing the next step.
     */
    boolean carriesOn(int sign, double band) {
        double push = sign * end.derivative * duration();
        double braking = Math.abs((end.derivative - start.derivative) * duration());
        return push > band && push > 4 * band * (braking / push);
    }
}
