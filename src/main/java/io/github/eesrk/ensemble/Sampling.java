package io.github.eesrk.ensemble;

import io.github.eesrk.ensemble.internal.lanes.LaneBlock;
import io.github.eesrk.ensemble.internal.threads.Orbit;
import io.github.eesrk.ensemble.internal.threads.Pulse;
import java.io.Serial;
import java.util.List;
import org.hipparchus.ode.sampling.ODEStateInterpolator;
import org.hipparchus.ode.sampling.ODEStepHandler;

/**
 * Takes each member's states at given times from the dense output, so that the times do not move the steps.
 *
 * @param <T> the type of a member's value
 */
abstract sealed class Sampling<T> implements Observation<T> {

    @Serial
    private static final long serialVersionUID = 1L;

    final SampleTimes times;

    private Sampling(SampleTimes times) {
        this.times = times;
    }

    /** Where one member's samples go. */
    private interface Recorder<T> {
        void add(int rank, double[] y);

        T finish(double[] finalState);
    }

    abstract Recorder<T> recorder(int member, Pulse pulse);

    @Override
    public T observe(Orbit orbit) {
        Recorder<T> recorder = recorder(orbit.member(), orbit.pulse());
        orbit.integrator().addStepHandler(new ODEStepHandler() {
            private int next;

            @Override
            public void handleStep(ODEStateInterpolator step) {
                int from = next;
                next = times.firstBeyond(from, step.getCurrentState().getTime());
                sample(step, from, next, recorder);
            }
        });
        try {
            return recorder.finish(orbit.integrate());
        } finally {
            orbit.integrator().clearStepHandlers();
        }
    }

    @Override
    public void observe(LaneBlock<T> block) {
        List<Recorder<T>> recorders = block.perSlot(member -> recorder(member, block.pulse()));
        int next = 0;
        while (block.hasNextStep()) {
            block.step();
            int from = next;
            next = times.firstBeyond(from, block.time());
            for (int lane = 0; from < next && lane < block.count(); lane++) {
                sample(block.interpolator(lane), from, next, recorders.get(block.slot(lane)));
            }
        }
        block.finishAll(lane -> recorders.get(block.slot(lane)).finish(block.state(lane)));
    }

    private void sample(ODEStateInterpolator step, int from, int to, Recorder<T> recorder) {
        for (int rank = from; rank < to; rank++) {
            recorder.add(rank, step.getInterpolatedState(times.time(rank)).getPrimaryState());
        }
    }

    /** Gives a row for each time. */
    static final class Collected extends Sampling<double[][]> {

        @Serial
        private static final long serialVersionUID = 1L;

        Collected(SampleTimes times) {
            super(times);
        }

        @Override
        Recorder<double[][]> recorder(int member, Pulse pulse) {
            double[][] rows = new double[times.size()][];
            return new Recorder<>() {
                @Override
                public void add(int rank, double[] y) {
                    rows[times.index(rank)] = y;
                }

                @Override
                public double[][] finish(double[] finalState) {
                    return rows;
                }
            };
        }
    }

    /** Hands the samples to a listener, and gives the final state. */
    static final class Streamed extends Sampling<double[]> {

        @Serial
        private static final long serialVersionUID = 1L;

        @SuppressWarnings("serial") // Only a user who serializes needs a serializable listener.
        private final StateListener listener;

        Streamed(SampleTimes times, StateListener listener) {
            super(times);
            this.listener = listener;
        }

        @Override
        Recorder<double[]> recorder(int member, Pulse pulse) {
            return new Recorder<>() {
                @Override
                public void add(int rank, double[] y) {
                    pulse.tell(() -> listener.onState(member, times.time(rank), y));
                }

                @Override
                public double[] finish(double[] finalState) {
                    return finalState;
                }
            };
        }
    }
}
