package org.cloister.engine;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cloister.api.Image;
import org.cloister.api.closure.ClosureRules;
import org.cloister.api.data.Observation;
import org.cloister.api.mode.ResultTable;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.api.plugin.Workers;
import org.cloister.api.sky.Plane;
import org.cloister.engine.internal.plugins.Providers;
import org.cloister.engine.internal.recipe.PluginOptions;
import org.cloister.engine.internal.recipe.Settings;
import org.cloister.engine.internal.recipe.Shorthands;
import org.cloister.engine.internal.sky.Buffers;
import org.cloister.engine.internal.sky.Transforms;
import org.cloister.engine.internal.verdict.Result;

/** An image, and how it came about. */
public final class Reconstruction {
    private final Result result;
    private final Providers providers;
    private final Recipe recipe;
    private final Optional<GainTable> gains;
    private final List<TermFit> fits;
    private final List<RoundResult> rounds;

    Reconstruction(Result result, Providers providers) {
        this.result = result;
        this.providers = providers;
        recipe = new Recipe(result.plan());
        gains = result.gains().map(GainTable::new);
        fits = result.fits().stream().map(TermFit::new).toList();
        rounds = result.journal().rounds().stream().map(RoundResult::new).toList();
    }

    /** Every part of the sky on one grid, which is wider than the recipe's field if a part lies outside that. */
    public Image image() {
        Image image = result.pictures().image();
        return image.withHeader(image.header().withOutsideFluxJy(outsideFluxJy()));
    }

    /**
     * The sky in each plane that a mode made, such as the Stokes parameters or a movie's frames, on the grid of {@link
     * #image}. It is empty for a still image of total intensity.
     */
    public Map<Plane, Image> planes() {
        return Collections.unmodifiableMap(result.pictures().planes());
    }

    /** The maps that modes published, such as {@code spectral-index}. A pixel is NaN where a map says nothing. */
    public Map<String, Image> maps() {
        return result.journal().products().maps();
    }

    /** The unit of each of the {@link #maps}, which may be empty. */
    public Map<String, String> mapUnits() {
        return result.journal().products().mapUnits();
    }

    /** The tables that modes published, such as {@code leakage}. */
    public Map<String, ResultTable> tables() {
        return result.journal().products().tables();
    }

    /** The settings under which the data were last fitted. They are the recipe's, unless a mode changed some. */
    public Map<String, Object> finalSettings() {
        return result.journal().finalSettings().orElseGet(recipe::settings);
    }

    /** The image's standard deviation in Jy per pixel, if the recipe made an ensemble. */
    public Optional<Image> uncertainty() {
        return result.pictures().uncertainty();
    }

    /** The reconstructions that the image is the mean of, aligned and on its grid; empty if there was only one. */
    public List<Image> members() {
        return result.pictures().members();
    }

    /** The draws from the posterior, if the recipe ended by making any. */
    public Optional<Posterior> posterior() {
        return result.sampled().map(sampled -> new Posterior(sampled.draws(), sampled.images()));
    }

    /** The station gains that bring the model to {@link #observation}; empty for data with no complex visibilities. */
    public Optional<GainTable> gains() {
        return gains;
    }

    /** Flux too widely spread for the field, which only baselines within a site see. It is in the header of the
     * image, and not in its pixels. */
    public double outsideFluxJy() {
        return parameterValues(Shorthands.OUTSIDE_FLUX_PARAMETER)
                .map(values -> values[0])
                .orElse(0.0);
    }

    /**
     * The named parameters, such as {@code point.east}, and the results that steps published. Each value of a block is
     * listed as {@code name[index]}, unless it has more than 100.
     */
    public Map<String, FittedParameter> parameters() {
        Map<String, FittedParameter> all = new LinkedHashMap<>();
        result.parameters().forEach((name, value) -> all.put(name, new FittedParameter(value)));
        return Collections.unmodifiableMap(all);
    }

    /** The errors' covariance, the rival minima and any companion, if the recipe fitted shapes alone. */
    public Optional<ShapeFit> shapeFit() {
        return result.journal()
                .fit()
                .map(fitted -> new ShapeFit(fitted, observation().isNormalized()));
    }

    /** A copy of all the values of a named parameter, however many, in Jy and radians. */
    public Optional<double[]> parameterValues(String name) {
        return Optional.ofNullable(result.blocks().get(name))
                .map(block -> block.values().clone());
    }

    /**
     * A copy of the model's visibilities at the samples of {@link #observation}, with every corruption and no gains.
     * For optical data they are normalized, as the data are.
     */
    public VisibilityBuffer model() {
        return Buffers.copyOf(result.model());
    }

    /**
     * The dirty map Σ Re(V · exp(−2πi(ux + vy))) on an image's frame, of one value V for each sample of {@link
     * #observation}. Nothing is weighted or normalized.
     */
    public Image dirtyMap(VisibilityBuffer values, Image frame) {
        return new Transforms(providers, Settings.AUTO, PluginOptions.NONE, Workers.CALLER)
                .dirtyMap(observation().samples(), values, frame);
    }

    /** The rules by which closure quantities were formed. */
    public ClosureRules closureRules() {
        return Settings.closureRules(result.plan());
    }

    /** The recipe with every setting resolved. On the same data it gives the same image. */
    public Recipe recipe() {
        return recipe;
    }

    /** The data as they were last fitted, after any averaging. */
    public Observation observation() {
        return result.observation();
    }

    /**
     * The last round's data terms, against the stated noise times the recipe's {@code noise-scale}, with its {@code
     * error-floor} added. The round's own added noise is left out.
     */
    public List<TermFit> fits() {
        return fits;
    }

    /**
     * The fit of {@code cphase} and {@code logcamp}, or for optical data of {@code vis2} and {@code cphase}, against
     * the file's own errors: with no error floor and no noise scale. A term that the data or the plugins cannot give is
     * left out. The data are those of {@link #observation}, so averaged and without outliers. Unless a term is among
     * the {@link #fits} with that same noise, it also leaves out visibilities under 5σ, and may take an even choice of
     * times with about 20,000 visibilities for all.
     */
    public List<TermFit> fitsToFileErrors() {
        return result.fileErrors().fits().stream().map(TermFit::new).toList();
    }

    /** What a search of the residuals found beside the main source; empty if the recipe made none. */
    public List<SourcePart> parts() {
        double whole = observation().isNormalized() ? 1 : image().fluxJy();
        return result.journal().parts().stream()
                .map(part -> new SourcePart(part, whole))
                .toList();
    }

    /**
     * How significant a point added at each place would be, in σ and signed, if the recipe searched the residuals. Its
     * grid is its own, and usually wider than the image.
     */
    public Optional<Image> residualMap() {
        return result.journal().residualMap();
    }

    public List<RoundResult> rounds() {
        return rounds;
    }

    /** Why each setting that was not given has its value, and what was done to the data, by topic. */
    public Map<String, String> reasons() {
        return result.journal().reasons();
    }

    /** What a user should know before trusting the image. */
    public List<String> warnings() {
        return result.journal().warnings();
    }
}
