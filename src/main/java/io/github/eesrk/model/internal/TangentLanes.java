package io.github.eesrk.model.internal;

import io.github.eesrk.ensemble.BatchODE;

/** Equations on lanes that know their variational equations. */
public interface TangentLanes {

    /** The state is the orbit followed by so many vectors. The parameters are shared or not, as they are here. */
    BatchODE tangent(int vectors);
}
