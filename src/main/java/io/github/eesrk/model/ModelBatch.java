package io.github.eesrk.model;

import io.github.eesrk.ensemble.BatchODE;
import io.github.eesrk.ensemble.Lanes;
import io.github.eesrk.ensemble.internal.lanes.NoisyLanes;
import io.github.eesrk.ensemble.internal.lanes.SplitBatch;
import io.github.eesrk.ensemble.internal.lanes.SplittableBatch;
import io.github.eesrk.model.internal.TangentLanes;
import io.github.eesrk.model.internal.code.Kernel;
import io.github.eesrk.stepping.internal.NoisyEquations;
import io.github.eesrk.stepping.internal.WienerPath;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A model on lanes. Stored ensembles name this record and its components.
 *
 * @param shared the model at the parameters of all members, or null if each has its own
 * @param wienerPath the noise, of which each member takes its own path; null if there is none, or the caller supplies it
 */
record ModelBatch(
        Model model, @Nullable CompiledODE shared, @Nullable WienerPath wienerPath)
        implements BatchODE, TangentLanes, SplittableBatch, NoisyLanes.Source<BatchODE>, Serializable {

    static ModelBatch of(Model model, @Nullable CompiledODE shared, @Nullable WienerPath path) {
        model.events.refuseLanes();
        return new ModelBatch(model, shared, model.forms.seeded(path));
    }

    @Override
    public int getDimension() {
        return model.getDimension();
    }

    @Override
    public int getParameterCount() {
        return shared == null ? model.getParameterCount() : 0;
    }

    @Override
    public void computeDerivatives(double t, Lanes lanes) {
        if (wienerPath != null) {
            throw NoisyEquations.refusal();
        }
        if (shared == null) {
            model.forms.lanes.get().run(t, Kernel.UNUSED, lanes);
        } else {
            model.forms.rates.get().lanes().run(t, shared.prepared, lanes);
        }
    }

    @Override
    public BatchODE driven() {
        return new ModelBatch(model, shared, null);
    }

    @Override
    public SplitBatch<BatchODE> split() {
        return model.forms.rates.get().split().onLanes(shared == null ? null : shared.prepared);
    }

    @Override
    public BatchODE tangent(int vectors) {
        Model tangent = model.tangent(vectors);
        return new ModelBatch(tangent, shared == null ? null : tangent.with(shared.parameters()), null);
    }
}
