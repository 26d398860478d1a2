package io.github.eesrk.ensemble.internal.lanes;

import io.github.eesrk.integrator.internal.DenseOutput;
import io.github.eesrk.integrator.internal.SupportPoints;
import java.util.function.ObjDoubleConsumer;
import org.hipparchus.ode.sampling.ODEStateInterpolator;

/**
 * The last few step ends of a block, from which one lane's dense output is built on demand. With a single end, steps are
 * taken in place and there is no dense output.
 */
final class StepHistory {

    /** The ends of the last step come first in {@link #ends}. */
    private static final int OF_LAST_STEP = 2;

    private final BatchPlan plan;

    /** Newest first. Those from {@link #reached} on are not step ends but points inside the last step. */
    private final StepEnd[] ends;

    private int reached = 1;

    StepHistory(BatchPlan plan, Columns columns) {
        this.plan = plan;
        this.ends = new StepEnd[plan.stepEnds()];
        for (int k = 0; k < ends.length; k++) {
            ends[k] = new StepEnd(columns, plan.dimension());
        }
    }

    StepEnd newest() {
        return ends[0];
    }

    /** Reuses the oldest end as the newest, for the caller to fill. */
    StepEnd advance() {
        StepEnd oldest = ends[ends.length - 1];
        System.arraycopy(ends, 0, ends, 1, ends.length - 1);
        ends[0] = oldest;
        reached = Math.min(reached + 1, ends.length);
        return oldest;
    }

    /**
     * Makes up for the step ends that a run's start lacks, at the times that {@link DenseOutput} would choose. Left to
     * it, the equations would be called on one lane at a time, from which the JIT learns that their loops are too short
     * to vectorise.
     */
    void fillBySideSteps(ObjDoubleConsumer<StepEnd> stepTo) {
        int missing = ends.length - reached;
        for (int k = 1; k <= missing; k++) {
            double start = ends[1].time;
            stepTo.accept(
                    ends[reached + k - 1], start + SupportPoints.sideStepFraction(k, missing) * (ends[0].time - start));
        }
    }

    ODEStateInterpolator interpolator(int lane) {
        DenseOutput dense = plan.newDenseOutput();
        for (int k = reached - 1; k >= OF_LAST_STEP; k--) {
            dense.passed(ends[k].of(lane));
        }
        for (int k = reached; k < ends.length; k++) {
            dense.passed(ends[k].of(lane));
        }
        return dense.over(ends[1].of(lane), ends[0].of(lane));
    }
}
