package io.github.eesrk.ensemble;

import io.github.eesrk.ensemble.internal.lanes.LaneBlock;
import io.github.eesrk.ensemble.internal.lanes.LaneFollowers;
import io.github.eesrk.ensemble.internal.threads.Follower;
import io.github.eesrk.ensemble.internal.threads.MemberRun;
import java.util.Objects;
import org.hipparchus.ode.ODEState;
import org.jspecify.annotations.Nullable;

/**
 * Shows each member to a visitor of its own. A stored job names this record.
 *
 * @param every the number of steps from one visit to the next
 * @param visitors makes a member's visitor
 * @param <T> the type of a member's value
 */
record Visiting<T>(int every, MemberFunction<? extends Visitor<T>> visitors) implements Observation<T> {

    @Override
    public T observe(MemberRun orbit) {
        Visits visits = new Visits(orbit.member());
        return visits.result(orbit.integrate(visits));
    }

    @Override
    public void observe(LaneBlock<T> block) {
        LaneFollowers.run(block, block.perSlot(Visits::new), Visits::result);
    }

    @Override
    public boolean needsDenseOutput() {
        return false;
    }

    @Override
    public boolean stops() {
        return true;
    }

    private final class Visits implements Follower {

        private final int member;
        private @Nullable Visitor<T> visitor;
        private double last;

        Visits(int member) {
            this.member = member;
        }

        @Override
        public boolean wants(long steps, double time) {
            return steps % every == 0;
        }

        @Override
        public boolean follow(double time, double[] y) {
            if (visitor == null) {
                // Made here, where an exception fails this member alone.
                visitor = Objects.requireNonNull(visitors.apply(member), "a member's visitor");
            }
            last = time;
            return visitor.visit(time, y);
        }

        T result(ODEState end) {
            Visitor<T> own = Objects.requireNonNull(visitor);
            if (end.getTime() != last) {
                own.visit(end.getTime(), end.getPrimaryState());
            }
            return Objects.requireNonNull(own.result(), "a visitor's result");
        }
    }
}
