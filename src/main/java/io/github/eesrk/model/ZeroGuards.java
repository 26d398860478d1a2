package io.github.eesrk.model;

import java.util.List;
import java.util.Set;

/** The methods of Hipparchus that ask for a length only to throw if it is 0. That is no branch of the equations. */
final class ZeroGuards {

    private static final String GEOMETRY = "org.hipparchus.geometry.euclidean.";

    /** How their names and descriptors start. */
    private static final List<String> GUARDS = List.of(
            GEOMETRY + "threed.FieldVector3D.normalize(",
            GEOMETRY + "twod.FieldVector2D.normalize(",
            GEOMETRY + "threed.FieldRotation.<init>(Lorg/hipparchus/geometry/euclidean/threed/FieldVector3D;"
                    + "Lorg/hipparchus/CalculusFieldElement;");

    private static final Set<String> OWN = Set.of(ZeroGuards.class.getName(), Expression.class.getName());

    private ZeroGuards() {}

    /** Whether one of them is the direct caller of the expression's method that asks this. */
    static boolean isCalling() {
        return StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
                .walk(frames -> frames.filter(frame -> !OWN.contains(frame.getClassName()))
                        .findFirst())
                .map(frame -> frame.getClassName() + "." + frame.getMethodName() + frame.getDescriptor())
                .filter(caller -> GUARDS.stream().anyMatch(caller::startsWith))
                .isPresent();
    }
}
