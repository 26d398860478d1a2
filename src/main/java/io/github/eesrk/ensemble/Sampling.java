package io.github.eesrk.ensemble;

import io.github.eesrk.ensemble.internal.lanes.LaneBlock;
import io.github.eesrk.ensemble.internal.lanes.LaneFollowers;
import io.github.eesrk.ensemble.internal.threads.Follower;
import io.github.eesrk.ensemble.internal.threads.MemberRun;
import io.github.eesrk.ensemble.internal.threads.WorkerProgress;
import java.io.Serial;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import org.hipparchus.ode.ODEStateAndDerivative;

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
    private interface SampleSink<T> {
        void add(int rank, double[] y);

        T finish(double[] finalState);
    }

    abstract SampleSink<T> recorder(int member, WorkerProgress progress);

    @Override
    public T observe(MemberRun orbit) {
        SampleFollower sampler = new SampleFollower(orbit.member(), orbit.progress());
        return sampler.recorder.finish(orbit.integrate(sampler).getPrimaryState());
    }

    @Override
    public void observe(LaneBlock<T> block) {
        List<SampleFollower> samplers = block.perSlot(member -> new SampleFollower(member, block.progress()));
        LaneFollowers.run(block, samplers, (sampler, end) -> sampler.recorder.finish(end.getPrimaryState()));
    }

    /** Takes one member's samples. One on a step's end needs no dense output. */
    private final class SampleFollower implements Follower {

        private final SampleSink<T> recorder;
        private int rank;

        SampleFollower(int member, WorkerProgress progress) {
            recorder = recorder(member, progress);
        }

        @Override
        public boolean wants(long steps, double time) {
            return times.isReached(rank, time);
        }

        @Override
        public boolean looksInside(double time) {
            return times.isReached(rank, time) && times.time(rank) != time;
        }

        @Override
        public void lookInside(double time, DoubleFunction<ODEStateAndDerivative> orbit) {
            for (; looksInside(time); rank++) {
                recorder.add(rank, orbit.apply(times.time(rank)).getPrimaryState());
            }
        }

        @Override
        public boolean follow(double time, double[] y) {
            for (; times.isReached(rank, time); rank++) {
                recorder.add(rank, y.clone());
            }
            return true;
        }
    }

    /** Gives a row for each time, of NaN where the member had been ended. */
    static final class Collected extends Sampling<double[][]> {

        @Serial
        private static final long serialVersionUID = 1L;

        Collected(SampleTimes times) {
            super(times);
        }

        @Override
        SampleSink<double[][]> recorder(int member, WorkerProgress progress) {
            double[][] rows = new double[times.size()][];
            return new SampleSink<>() {
                @Override
                public void add(int rank, double[] y) {
                    rows[times.index(rank)] = y;
                }

                @Override
                public double[][] finish(double[] finalState) {
                    double[] missing = new double[finalState.length];
                    Arrays.fill(missing, Double.NaN);
                    Arrays.setAll(rows, row -> rows[row] == null ? missing.clone() : rows[row]);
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
        SampleSink<double[]> recorder(int member, WorkerProgress progress) {
            return new SampleSink<>() {
                @Override
                public void add(int rank, double[] y) {
                    progress.callListener(() -> listener.onState(member, times.time(rank), y));
                }

                @Override
                public double[] finish(double[] finalState) {
                    return finalState;
                }
            };
        }
    }
}
