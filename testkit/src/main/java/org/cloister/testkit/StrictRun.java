package org.cloister.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.cloister.api.Angle;
import org.cloister.api.Grid;
import org.cloister.api.Image;
import org.cloister.api.InputException;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Visibilities;
import org.cloister.api.plugin.Step;
import org.cloister.api.plugin.StepContext;
import org.cloister.api.plugin.TransformContext;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.testkit.internal.Draws;

/** A small run, of a blob and a point, that fails a step for breaking a rule of {@link StepContext}. */
final class StrictRun implements StepContext {
    private static final String FLUX = "point.flux";
    private static final String EAST = "point.east";
    private static final String NORTH = "point.north";

    /** The point's share of the 1 Jy. It outshines the resolved blob, so that no baseline is near a null. */
    private static final double POINT_JY = 0.6;

    /** Four resolutions, at four pixels to each. */
    private static final int PIXELS = 16;

    private static final double SIGMA_JY = 0.02;

    /** One sample in so many is ten sigmas off, so that a step that looks for bad data finds some. */
    private static final int SAMPLES_PER_OUTLIER = 25;

    private final boolean isAfterARound;
    private final Map<String, double[]> parameters = new LinkedHashMap<>();
    private final Map<String, Object> settings = new LinkedHashMap<>(Map.of("seed", 1L));
    private final List<String> deeds = new ArrayList<>();
    private Observation observation;
    private Image image;
    private boolean isChoosing = true;
    private boolean hasChangedData;
    private boolean hasExplained;

    StrictRun(Observation observation, boolean isAfterARound) {
        this.observation = observation;
        this.isAfterARound = isAfterARound;
        double unit = observation.resolution().radians();
        image = Image.sample(
                        Grid.square(PIXELS, observation.resolution().times(4)),
                        (east, north) ->
                                Math.exp(-Math.pow(2 * east / unit - 0.5, 2) - Math.pow(1.5 * north / unit, 2)))
                .withFluxJy(1 - POINT_JY);
        parameters.put(FLUX, new double[] {POINT_JY});
        parameters.put(EAST, new double[] {-0.5 * unit});
        parameters.put(NORTH, new double[] {0.3 * unit});
        if (isAfterARound) {
            endChoosing();
        }
    }

    static List<Observation> radioAndOptical(Draws draws) {
        Observation radio = observed(
                Fixtures.observation(draws.seed("data"), draws.size("stations", 6, 9), draws.size("times", 4, 8), 0.9),
                draws.seed("noise"));
        return List.of(radio, Fixtures.optical(radio));
    }

    /** Noisy visibilities of this run's sky, at the samples of some radio data. */
    static Observation observed(Observation points, long seed) {
        VisibilityBuffer sky = new StrictRun(points, true).model();
        Random random = new Random(seed);
        for (int i = 0; i < sky.size(); i++) {
            double offset = i % SAMPLES_PER_OUTLIER == 0 ? 10 : 0;
            sky.add(i, SIGMA_JY * (random.nextGaussian() + offset), SIGMA_JY * random.nextGaussian());
        }
        double[] sigmas = new double[sky.size()];
        Arrays.fill(sigmas, SIGMA_JY);
        return points.withVisibilities(Visibilities.of(sky.real(), sky.imaginary(), sigmas));
    }

    /** Runs a step, and returns all that it did. */
    List<String> follow(Step step) {
        step.run(this);
        assertTrue(hasExplained || !hasChangedData, "a step that changes the data must say how, with explain");
        return deeds;
    }

    @Override
    public Observation observation() {
        return observation;
    }

    @Override
    public void replaceObservation(Observation other) {
        assertTrue(other.samples().size() > 0, "the later steps must be left some data");
        double[] contents = Fixtures.contents(other);
        hasChangedData |= !Arrays.equals(contents, Fixtures.contents(observation));
        observation = other;
        deeds.add("data of " + other.samples().size() + " samples with hash " + Arrays.hashCode(contents));
    }

    @Override
    public Image image() {
        endChoosing();
        return image;
    }

    @Override
    public void replaceImage(Image other) {
        assertEquals(image().grid(), other.grid(), "the image must keep its grid");
        assertTrue(Arrays.stream(other.toArray()).allMatch(pixel -> pixel >= 0), "no pixel may be negative or NaN");
        assertTrue(other.fluxJy() > 0 && Double.isFinite(other.fluxJy()), "the image must have some finite flux");
        image = other;
        deeds.add("an image with hash " + Arrays.hashCode(other.toArray()));
    }

    @Override
    public VisibilityBuffer model() {
        VisibilityBuffer model = new VisibilityBuffer(observation.samples().size());
        new PlainFourierSum(TransformContext.of(image().grid(), observation.samples())).forward(image.toArray(), model);
        for (int i = 0; i < model.size(); i++) {
            double turns = observation.samples().u(i) * values(EAST)[0]
                    + observation.samples().v(i) * values(NORTH)[0];
            double flux = values(FLUX)[0];
            model.add(i, flux * Math.cos(2 * Math.PI * turns), flux * Math.sin(2 * Math.PI * turns));
        }
        return model;
    }

    @Override
    public Map<String, double[]> parameters() {
        endChoosing();
        Map<String, double[]> copies = new LinkedHashMap<>();
        parameters.forEach((name, values) -> copies.put(name, values.clone()));
        return copies;
    }

    @Override
    public void replaceParameter(String name, double... values) {
        endChoosing();
        assertEquals(values(name).length, values.length, "the number of values of " + name);
        assertTrue(Arrays.stream(values).allMatch(Double::isFinite), name + " must be finite");
        assertTrue(!name.equals(FLUX) || values[0] >= 0, "a flux cannot be negative");
        parameters.put(name, values.clone());
        deeds.add(name + " = " + Arrays.toString(values));
    }

    @Override
    public Map<String, Object> settings() {
        return Collections.unmodifiableMap(new LinkedHashMap<>(settings));
    }

    @Override
    public boolean choose(String setting, Object value, String reason) {
        assertFalse(reason.isBlank(), "a choice needs its reason");
        assertTrue(
                Stream.of(Number.class, Boolean.class, String.class, Angle.class, Path.class)
                        .anyMatch(type -> type.isInstance(value)),
                "a recipe cannot store the value of " + setting);
        assertTrue(!(value instanceof Number number) || Double.isFinite(number.doubleValue()), "a setting is finite");
        assertTrue(
                isChoosing || isAfterARound,
                "it chooses " + setting + " after it has ended the choosing by asking for the sky");
        if (settings.containsKey(setting)) {
            return false;
        }
        if (!isChoosing) {
            throw new InputException(setting + " must be chosen before the first round");
        }
        settings.put(setting, value);
        deeds.add(setting + " = " + value + ": " + reason);
        return true;
    }

    @Override
    public void publish(String name, double value, String unit) {
        assertTrue(name.matches("[a-z][a-z0-9-]*"), "a result's name is lower-case letters, digits and hyphens");
        assertTrue(Double.isFinite(value), "the result " + name + " must be finite");
        deeds.add(name + " = " + value + " " + unit);
    }

    @Override
    public void explain(String topic, String text) {
        assertFalse(topic.isBlank() || text.isBlank(), "an explanation needs a topic and a text");
        hasExplained = true;
        deeds.add(topic + ": " + text);
    }

    @Override
    public void warn(String text) {
        assertFalse(text.isBlank(), "a warning needs a text");
        deeds.add("warning: " + text);
    }

    /** A step may be written for a parameter that only its own recipes have, so a name that is unknown is a refusal. */
    private double[] values(String name) {
        double[] values = parameters.get(name);
        if (values == null) {
            throw InputException.unknownName("parameter", name, parameters.keySet());
        }
        return values;
    }

    private void endChoosing() {
        isChoosing = false;
        settings.putIfAbsent("fov", image.grid().fieldOfView());
        settings.putIfAbsent("pixels", (long) PIXELS);
        settings.putIfAbsent("prior-fwhm", observation.resolution());
    }
}
