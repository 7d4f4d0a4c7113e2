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
    /** A loss that takes every closure quantity at once, for when each call is costly, as it is into Python. */
    public interface Loss {
        /** Writes ρ and dρ/d(z²) for each z². */
        void evaluate(double[] squares, double[] losses, double[] slopes);
    }

    private ClosureTerms() {}

    /**
     * A term on closure phases, with z = 2 sin(δ/2)/σ for a phase error δ.
     *
     * @param loss ρ as a function of z²
     * @param slope its derivative, dρ/d(z²)
     * @throws InputException if the data have no triangle
     */
    public static DataTerm ofPhases(TermContext context, DoubleUnaryOperator loss, DoubleUnaryOperator slope) {
        return ofPhases(context, oneByOne(loss, slope));
    }

    /** The same, with a loss on whole arrays. */
    public static DataTerm ofPhases(TermContext context, Loss loss) {
        return new ClosureLossTerm(context, context.triangles(), loss);
    }

    /**
     * A term on log closure amplitudes, with z = (ln C − ln C_M)/σ.
     *
     * @param loss ρ as a function of z²
     * @param slope its derivative, dρ/d(z²)
     * @throws InputException if the data have no quadrangle
     */
    public static DataTerm ofLogAmplitudes(TermContext context, DoubleUnaryOperator loss, DoubleUnaryOperator slope) {
        return ofLogAmplitudes(context, oneByOne(loss, slope));
    }

    /** The same, with a loss on whole arrays. */
    public static DataTerm ofLogAmplitudes(TermContext context, Loss loss) {
        return new ClosureLossTerm(context, context.quadrangles(), loss);
    }

    private static Loss oneByOne(DoubleUnaryOperator loss, DoubleUnaryOperator slope) {
        return (squares, losses, slopes) -> {
            for (int i = 0; i < squares.length; i++) {
                losses[i] = loss.applyAsDouble(squares[i]);
                slopes[i] = slope.applyAsDouble(squares[i]);
            }
        };
    }
}
