package io.github.eesrk.ensemble;

import io.github.eesrk.ensemble.internal.lanes.LaneBlock;
import io.github.eesrk.ensemble.internal.lanes.LaneSection;
import io.github.eesrk.ensemble.internal.threads.MemberRun;
import io.github.eesrk.ensemble.internal.threads.WorkerProgress;
import io.github.eesrk.section.CrossingListener;
import io.github.eesrk.section.Crossings;
import io.github.eesrk.section.Outcome;
import io.github.eesrk.section.Section;
import io.github.eesrk.section.internal.CrossingStore;
import io.github.eesrk.section.internal.access.SectionRules;
import java.util.List;

/** The two ways of taking each member's crossings of a section. */
final class Sectioning {

    private Sectioning() {}

    /**
     * Stores the crossings.
     *
     * @param section the section
     */
    record Collected(Section section) implements Observation<Crossings> {

        @Override
        public boolean stops() {
            return SectionRules.of(section).stops();
        }

        @Override
        public Crossings observe(MemberRun orbit) {
            return orbit.run(section::collect);
        }

        @Override
        public void observe(LaneBlock<Crossings> block) {
            List<CrossingStore> stores = block.perSlot(member -> new CrossingStore());
            new LaneSection<>(
                            section,
                            block,
                            stores,
                            (outcome, slot) -> stores.get(slot).finish(outcome))
                    .run();
        }
    }

    /**
     * Hands the crossings to a listener.
     *
     * @param section the section
     * @param listener the listener
     */
    record Streamed(Section section, StateListener listener) implements Observation<Outcome> {

        @Override
        public boolean stops() {
            return SectionRules.of(section).stops();
        }

        @Override
        public Outcome observe(MemberRun orbit) {
            CrossingListener relay = (t, y) -> tell(orbit.progress(), orbit.member(), t, y);
            return orbit.run((integrator, ode, start, end) -> section.stream(integrator, ode, start, end, relay));
        }

        @Override
        public void observe(LaneBlock<Outcome> block) {
            new LaneSection<>(
                            section,
                            block,
                            block.perSlot(member -> (t, y, direction) -> tell(block.progress(), member, t, y)),
                            (outcome, slot) -> outcome)
                    .run();
        }

        private void tell(WorkerProgress progress, int member, double t, double[] y) {
            progress.callListener(() -> listener.onState(member, t, y));
        }
    }
}
