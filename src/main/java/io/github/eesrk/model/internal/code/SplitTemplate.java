package io.github.eesrk.model.internal.code;

import io.github.eesrk.ensemble.BatchODE;
import io.github.eesrk.ensemble.Lanes;
import io.github.eesrk.ensemble.internal.lanes.SplitBatch;
import io.github.eesrk.model.internal.graph.Program;
import io.github.eesrk.model.internal.graph.Separation;
import io.github.eesrk.stepping.internal.Partition;
import io.github.eesrk.stepping.internal.SplitEquations;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The compiled forms of equations that split into velocities and forces, each written when it is first used. */
public final class SplitTemplate {

    private final Partition partition;
    private final Half velocities;
    private final Half forces;
    private final Lazy<Optional<GeneratedClass.Loaded<SplitEquations.WholeSplitting>>> step;

    /** The second program is the first on prepared parameters. */
    SplitTemplate(Program equations, Program varying) {
        partition = Separation.of(equations);
        velocities = new Half(equations, varying, partition.positions());
        forces = new Half(equations, varying, partition.velocities());
        step = new Lazy<>(() -> SplittingWriter.write(partition, velocities.varying, forces.varying));
    }

    /** The equations at what {@link Template#prepare} gave. Threads may share them. */
    public SplitEquations with(double[] prepared) {
        SplitEquations.WholeSplitting whole =
                step.get().map(loaded -> loaded.instance(prepared)).orElse(null);
        return new SplitEquations() {
            @Override
            public Partition partition() {
                return partition;
            }

            @Override
            public void velocities(double[] y, double[] rates) {
                velocities.kernel.get().run(0, prepared, y, Kernel.UNUSED, Kernel.UNUSED, rates);
            }

            @Override
            public void forces(double t, double[] y, double[] rates) {
                forces.kernel.get().run(t, prepared, y, Kernel.UNUSED, Kernel.UNUSED, rates);
            }

            @Override
            public @Nullable WholeSplitting wholeStep() {
                return whole;
            }
        };
    }

    /** The equations on lanes that share prepared parameters, or each have their own. */
    public SplitBatch<BatchODE> onLanes(double @Nullable [] prepared) {
        return new SplitBatch<>(partition, velocities.onLanes(prepared), forces.onLanes(prepared));
    }

    /** The derivatives of some components. */
    private static final class Half {

        final Program varying;
        final Lazy<Kernel> kernel;
        private final Lazy<LaneProgram> sharingLanes;
        private final Lazy<LaneProgram> ownLanes;

        Half(Program equations, Program allVarying, int[] components) {
            Program own = select(allVarying, components);
            varying = own;
            kernel = new Lazy<>(() -> KernelWriter.write(own, components.length));
            sharingLanes = new Lazy<>(() -> LaneProgram.withSharedParameters(own));
            ownLanes = new Lazy<>(() -> LaneProgram.withOwnParameters(select(equations, components)));
        }

        BatchODE onLanes(double @Nullable [] prepared) {
            return new BatchODE() {
                @Override
                public int getDimension() {
                    return varying.outputCount();
                }

                @Override
                public void computeDerivatives(double t, Lanes lanes) {
                    if (prepared == null) {
                        ownLanes.get().run(t, Kernel.UNUSED, lanes);
                    } else {
                        sharingLanes.get().run(t, prepared, lanes);
                    }
                }
            };
        }

        private static Program select(Program program, int[] outputs) {
            return new Program(
                    program.graph(), Arrays.stream(outputs).map(program::output).toArray());
        }
    }
}
