package org.cloister.bench.random;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.cloister.api.Angle;
import org.cloister.api.InputException;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.engine.FittedParameter;
import org.cloister.engine.Imager;
import org.cloister.engine.Recipe;
import org.cloister.engine.Reconstruction;
import org.cloister.evaluation.simulation.Replica;
import org.cloister.evaluation.simulation.SkyModel;
import org.cloister.numerics.internal.Statistics;

/** A random model, observed by a random array, and fitted with no starting values. A seed fixes all of it. */
public final class RandomFit {
    /** The seeds take these in turn. Those that start with "optical" have squared visibilities and closure phases. */
    public static final List<String> KINDS = List.of(
            "double",
            "optical companion",
            "crescent",
            "optical disk",
            "ellipse",
            "optical binary",
            "jet",
            "optical ring");

    private final Imager imager;
    private final long seed;
    private final String kind;
    private final Dice dice;
    private final Replica array;
    private final double resolutionMas;
    private final double fluxJy;
    private final Map<String, Double> truth = new LinkedHashMap<>();
    private final List<String> fitted = new ArrayList<>();
    private final List<String> stated = new ArrayList<>();

    public RandomFit(Imager imager, long seed, String kind) {
        this.imager = imager;
        this.seed = seed;
        this.kind = kind;
        dice = new Dice(seed);
        Observation track = isOptical()
                ? dice.chance(0.8) ? Tracks.telescopes(dice) : Tracks.mask(dice)
                : Tracks.radio(dice.chance(0.5) ? "eht" : "sparse", dice);
        resolutionMas = track.resolution().in(Angle.Unit.MILLIARCSECOND);
        fluxJy = isOptical() ? 1 : dice.logUniform(30, 300) * medianSigma(track);
        drawModel();
        array = Replica.of(isOptical() ? withOpticalErrors(track) : track)
                .withSmearing(1)
                .withSeed(seed)
                .withGainError(isOptical() ? 0 : 0.2);
    }

    /** By the names and in the units of a fit's parameters, but for fluxes, which are shares of the total. */
    public Map<String, Double> truth() {
        return truth;
    }

    /** The true sky, as {@code simulate} takes it. */
    public String sky() {
        return String.join(" + ", stated);
    }

    public Reconstruction fit() {
        return fit("", String.join(" + ", fitted));
    }

    /** Observes the sky with some text added to it, and fits a model to that. */
    public Reconstruction fit(String added, String model) {
        Observation data = array.observe(SkyModel.parse(sky() + added)).observation();
        return imager.image(data, Recipe.builtIn("fit").with("shapes", model).with("seed", seed));
    }

    /** For each true value, how many of its σ the fit is off by; NaN where it gives no error. */
    public Map<String, Double> misses(Reconstruction result) {
        double total = truth.keySet().stream()
                .filter(name -> name.endsWith(".flux"))
                .mapToDouble(
                        name -> requireNonNull(result.parameters().get(name)).value())
                .sum();
        Map<String, Double> misses = new LinkedHashMap<>();
        truth.forEach((name, value) -> {
            FittedParameter found = requireNonNull(result.parameters().get(name));
            double off = found.value() - value * (name.endsWith(".flux") ? total : 1);
            double turn = name.startsWith("gaussian") ? 180 : 360;
            misses.put(
                    name,
                    (name.endsWith(".pa") ? Math.IEEEremainder(off, turn) : off)
                            / found.sigma().orElse(Double.NaN));
        });
        // The first flux is what the others leave.
        misses.remove(truth.keySet().iterator().next());
        return misses;
    }

    private boolean isOptical() {
        return kind.startsWith("optical");
    }

    /** They follow the true visibilities. */
    private Observation withOpticalErrors(Observation track) {
        Samples samples = track.samples();
        VisibilityBuffer sky = SkyModel.parse(sky())
                .visibilities(
                        IntStream.range(0, samples.size())
                                .mapToDouble(samples::u)
                                .toArray(),
                        IntStream.range(0, samples.size())
                                .mapToDouble(samples::v)
                                .toArray());
        return new OpticalInstrument(track, sky, dice.logUniform(0.005, 0.03), Math.toRadians(dice.logUniform(0.3, 2)))
                .measure(dice);
    }

    /** Sizes and separations are in resolutions. */
    private void drawModel() {
        double second = dice.uniform(0.1, 0.4);
        switch (kind) {
            case "double" -> {
                add("gaussian", 1 - second, 0, size("fwhm", 0.3, 0.7));
                add("gaussian", second, dice.logUniform(1, 4), size("fwhm", 0.3, 1));
            }
            case "jet" -> {
                add("gaussian", 0.6, 0, size("fwhm", 0.3, 0.5));
                add("gaussian", 0.28, dice.uniform(1, 2), size("fwhm", 0.3, 0.8));
                add("gaussian", 0.12, dice.uniform(3, 5), size("fwhm", 0.4, 1));
            }
            case "ellipse" -> add("gaussian", 1, 0, size("fwhm", 0.5, 1.2), number("ratio", 0.3, 0.8), direction(180));
            case "crescent" ->
                add(
                        "crescent",
                        1,
                        0,
                        size("diameter", 1.4, 2.4),
                        size("width", 0.3, 0.6),
                        number("asymmetry", 0.2, 0.8),
                        direction(360));
            case "optical disk" -> add("disk", 1, 0, size("diameter", 0.4, 2.5));
            case "optical companion" -> {
                double faint = dice.logUniform(0.02, 0.1);
                add("disk", 1 - faint, 0, size("diameter", 0.3, 0.7));
                add("point", faint, dice.logUniform(1.5, 12));
            }
            case "optical binary" -> {
                add("disk", 1 - second, 0, size("diameter", 0.4, 0.8));
                add("disk", second, dice.logUniform(1.5, 8), size("diameter", 0.4, 0.7));
            }
            case "optical ring" -> {
                add("point", 1 - second, 0);
                add("ring", second, dice.uniform(0.1, 0.4), size("diameter", 1.5, 3), size("width", 0.3, 0.6));
            }
            default -> throw InputException.unknownName("kind", kind, KINDS);
        }
    }

    private void add(String shape, double share, double separation, Value... own) {
        long before = fitted.stream().filter(name -> name.startsWith(shape)).count();
        String label = before == 0 ? shape : shape + (before + 1);
        List<Value> values = new ArrayList<>(List.of(own));
        if (separation > 0) {
            double angle = dice.direction();
            values.add(new Value("east", separation * resolutionMas * Math.sin(angle), "mas"));
            values.add(new Value("north", separation * resolutionMas * Math.cos(angle), "mas"));
        }
        truth.put(label + ".flux", share);
        StringJoiner text =
                new StringJoiner(", ", shape + "(", shape.equals("crescent") ? ", diameter-at=ridge)" : ")");
        text.add("flux=" + share * fluxJy);
        for (Value value : values) {
            truth.put(label + "." + value.key(), value.number());
            text.add(value.key() + "=" + value.number() + value.unit());
        }
        stated.add(text.toString());
        fitted.add(truth.containsKey(label + ".ratio") ? shape + "(elliptical=true)" : shape);
    }

    private Value size(String key, double least, double most) {
        return new Value(key, resolutionMas * dice.logUniform(least, most), "mas");
    }

    private Value number(String key, double least, double most) {
        return new Value(key, dice.uniform(least, most), "");
    }

    private Value direction(double degrees) {
        return new Value("pa", dice.uniform(0, degrees), "deg");
    }

    private static double medianSigma(Observation track) {
        return Statistics.median(IntStream.range(0, track.samples().size())
                .mapToDouble(track.visibilities()::sigma)
                .toArray());
    }

    private record Value(String key, double number, String unit) {}
}
