package org.cloister.engine.internal.sky;

import org.cloister.api.sky.Parameter;

/**
 * Bounds every offset, size and flux of a sky of shapes alone that has no bounds. The search keeps within them, and
 * they make its flat priors proper.
 *
 * @param reach the largest offset along either axis, in radians
 */
record ShapePriors(double reach, boolean isNormalized) {
    /** A shape that is twice as wide as the reach fills the field. */
    private static final double SIZE_IN_REACHES = 2;

    /** The shortest baselines of a usable array see more than a hundredth of a part. */
    private static final double MOST_FLUX_SHARE = 100;

    /** A start near or beyond the usual bound moves that out by this factor. */
    private static final double ROOM = 2;

    Declaration bounded(Declaration declaration) {
        Parameter parameter = declaration.parameter();
        if (declaration.isTied() || parameter.isFixed() || Double.isFinite(parameter.least())) {
            return declaration;
        }
        double room = ROOM * Math.abs(parameter.start());
        Parameter bounded =
                switch (parameter.quantity()) {
                    case OFFSET -> parameter.between(-Math.max(reach, room), Math.max(reach, room));
                    case SIZE -> parameter.between(0, Math.max(SIZE_IN_REACHES * reach, room));
                    case FLUX ->
                        parameter.between(
                                0, isNormalized && parameter.start() < 1 ? 1 : Math.max(MOST_FLUX_SHARE, room));
                    default -> parameter;
                };
        return new Declaration(declaration.name(), bounded, false, declaration.isStarted());
    }
}
