package io.github.eesrk.ensemble.internal.lanes;

import io.github.eesrk.section.Outcome;
import io.github.eesrk.section.Section;
import io.github.eesrk.section.internal.CrossingSink;
import io.github.eesrk.section.internal.Rules;
import io.github.eesrk.section.internal.Surface;
import io.github.eesrk.section.internal.access.SectionRules;
import io.github.eesrk.section.internal.search.SectionWatch;
import java.util.List;
import java.util.function.BiFunction;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.sampling.ODEStateInterpolator;

/** Runs a block through a section, with the single orbit's own watch on each lane. */
public final class LaneSection<T> {

    private final LaneBlock<T> block;
    private final Surface surface;
    private final SectionWatch[] watches;
    private final BiFunction<Outcome, Integer, T> valueOfSlot;
    private final double[] y;
    private final double[] yDot;

    /** The sinks, like the watches, are in the order of the block's slots. */
    public LaneSection(
            Section section,
            LaneBlock<T> block,
            List<? extends CrossingSink> sinks,
            BiFunction<Outcome, Integer, T> valueOfSlot) {
        Rules rules = SectionRules.of(section);
        this.block = block;
        this.surface = rules.surface();
        this.watches = new SectionWatch[sinks.size()];
        this.valueOfSlot = valueOfSlot;
        this.y = new double[block.dimension()];
        this.yDot = new double[block.dimension()];
        for (int lane = block.count() - 1; lane >= 0; lane--) {
            int slot = block.slot(lane);
            try {
                watches[slot] = new SectionWatch(rules, block.end().of(lane), block.finalTime(), sinks.get(slot));
            } catch (Exception cause) {
                block.fail(lane, cause);
            }
        }
    }

    public void run() {
        block.run(this::watch, lane -> valueAt(lane, block.end().of(lane)));
    }

    private void watch() {
        if (block.steps() == 0) {
            return;
        }
        if (surface instanceof Surface.Coordinate coordinate) {
            watchComponent(coordinate.index());
        } else {
            watchWholeStates();
        }
        block.lookInside(this::scan);
    }

    private void watchComponent(int index) {
        double time = block.time();
        double[] values = block.end().state[index];
        double[] derivatives = block.end().derivative[index];
        for (int lane = block.count() - 1; lane >= 0; lane--) {
            if (!watches[block.slot(lane)].passes(time, values[lane], derivatives[lane])) {
                block.note(lane);
            }
        }
    }

    private void watchWholeStates() {
        for (int lane = block.count() - 1; lane >= 0; lane--) {
            Columns.gather(block.end().state, lane, y);
            Columns.gather(block.end().derivative, lane, yDot);
            try {
                if (!watches[block.slot(lane)].passes(block.time(), y, yDot)) {
                    block.note(lane);
                }
            } catch (Exception cause) {
                block.noteFailure(lane, cause);
            }
        }
    }

    private void scan(ODEStateInterpolator step, int lane) {
        SectionWatch watch = watches[block.slot(lane)];
        watch.scan(step.getPreviousState().getTime(), block.time(), step::getInterpolatedState);
        if (watch.reportUpTo(block.time())) {
            block.finish(lane, valueAt(lane, step.getInterpolatedState(watch.stopTime())));
        }
    }

    private T valueAt(int lane, ODEState finalState) {
        int slot = block.slot(lane);
        return valueOfSlot.apply(watches[slot].finish(finalState), slot);
    }
}
