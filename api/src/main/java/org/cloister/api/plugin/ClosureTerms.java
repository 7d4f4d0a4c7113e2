package org.cloister.api.plugin;

import java.util.function.DoubleUnaryOperator;
import org.cloister.api.InputException;

/**
 * Makes a data term from a loss ρ on each closure quantity's misfit, so that a plugin with its own noise model needs no
 * gradient but ρ′.
 *
 * <p>The term is χ² = (1/N) Σ ρ(z²), where z is the misfit in units of its σ = √Σ(σ/|V|)², summed over the legs. ρ(s) =
 * s gives {@code cphase} and {@code logcamp}. A loss must not be negative, and should be near s where s is small.
 */
public final class ClosureTerms {
    private ClosureTerms() {}

    /**
     * A term on closure phases, with z = 2 sin(δ/2)/σ for a phase error δ.
     *
     * @param loss ρ as a function of z²
     * @param slope its derivative, dρ/d(z²)
     * @throws InputException if the data have no triangle
     */
    public static DataTerm ofPhases(TermContext context, DoubleUnaryOperator loss, DoubleUnaryOperator slope) {
        return new ClosureLossTerm(context, context.triangles(), loss, slope);
    }

    /**
     * A term on log closure amplitudes, with z = (ln C − ln C_M)/σ.
     *
     * @param loss ρ as a function of z²
     * @param slope its derivative, dρ/d(z²)
     * @throws InputException if the data have no quadrangle
     */
    public static DataTerm ofLogAmplitudes(TermContext context, DoubleUnaryOperator loss, DoubleUnaryOperator slope) {
        return new ClosureLossTerm(context, context.quadrangles(), loss, slope);
    }
}
