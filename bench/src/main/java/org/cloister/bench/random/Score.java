package org.cloister.bench.random;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/**
 * How good one image is.
 *
 * @param nrmse at a third of the clean beam
 * @param beamNrmse at the whole clean beam
 * @param invented the flux of each invented part, as a share of the image's
 * @param stray the share of the image's flux that is away from all true emission
 * @param covered the share of bright pixels with the truth within two sigma; NaN with no uncertainty
 */
public record Score(
        double nrmse, double beamNrmse, List<Part> parts, List<Double> invented, double stray, double covered) {
    /** A part counts from this many sigma. */
    static final double SIGNIFICANT = 10;

    /** An image is wrong beyond this NRMSE at the whole clean beam, where no super-resolution is asked. */
    private static final double WRONG = 0.2;

    private static final double FLUX_TOLERANCE = 0.3;

    /**
     * One part of the truth.
     *
     * @param share of the truth's flux
     * @param resolutions its distance from the phase centre
     * @param recovered the flux that the image gives it over the true one, both relative to the main source
     */
    public record Part(double share, double resolutions, double sigmas, double recovered) {
        public boolean isSignificant() {
            return sigmas > SIGNIFICANT;
        }

        public boolean isFound() {
            return Math.abs(recovered - 1) <= FLUX_TOLERANCE;
        }

        @Override
        public String toString() {
            return String.format(
                    Locale.ROOT, "%.1f%% at %.0f, %.0f sigma: x%.2f", 100 * share, resolutions, sigmas, recovered);
        }
    }

    public long significantParts() {
        return parts.stream().filter(Part::isSignificant).count();
    }

    /** Of the significant parts. */
    public long foundParts() {
        return parts.stream()
                .filter(part -> part.isSignificant() && part.isFound())
                .count();
    }

    public boolean isWrong() {
        return !(beamNrmse <= WRONG) || foundParts() < significantParts() || !invented.isEmpty();
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "%s NRMSE %.3f, at the beam %.3f, found %d/%d, invented %d, stray %4.1f%%, covered %3.0f%%%s",
                isWrong() ? "WRONG" : "right",
                nrmse,
                beamNrmse,
                foundParts(),
                significantParts(),
                invented.size(),
                100 * stray,
                100 * covered,
                parts.isEmpty() ? "" : parts.stream().map(Part::toString).collect(Collectors.joining("; ", " [", "]")));
    }
}
