package org.cloister.engine.internal.steps;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.cloister.api.Image;
import org.cloister.api.InputException;
import org.cloister.api.data.Observation;
import org.cloister.api.plugin.Option;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.StepContext;
import org.cloister.api.plugin.StepProvider;
import org.cloister.api.plugin.VisibilityBuffer;
import org.cloister.api.sky.Parameter;
import org.cloister.engine.internal.recipe.NamedStep;
import org.cloister.engine.internal.recipe.Settings;
import org.cloister.engine.internal.run.NamedValue;
import org.cloister.engine.internal.run.Run;
import org.cloister.engine.internal.sky.SkyEstimate;

/** Runs a step that a plugin provides, and is the run as that plugin sees it. */
final class PluginStep implements StepContext {
    private static final Pattern RESULT_NAME = Pattern.compile("[a-z][a-z0-9-]*");

    private final Run run;
    private final NamedStep step;

    PluginStep(Run run, NamedStep step) {
        this.run = run;
        this.step = step;
    }

    void carryOut() {
        StepProvider provider = run.fitter().providers().get(StepProvider.class, step.kind());
        try {
            provider.bind(Options.of(provider.options(), step.values())).run(this);
        } catch (InputException e) {
            throw e.at("step " + step.kind());
        }
    }

    @Override
    public Observation observation() {
        return run.observation();
    }

    @Override
    public void replaceObservation(Observation observation) {
        int before = run.observation().samples().size();
        int after = observation.samples().size();
        if (after == 0) {
            throw new InputException("it left no data");
        }
        if (after != before) {
            run.journal().explain("samples after " + step.kind(), "%d, where there were %d", after, before);
        }
        run.replaceObservation(observation);
    }

    @Override
    public Image image() {
        return run.sky().image();
    }

    @Override
    public void replaceImage(Image image) {
        if (!image.grid().equals(image().grid())) {
            throw new InputException("its image has " + image.grid() + ", and the run's has " + image().grid());
        }
        if (!(image.fluxJy() > 0)
                || !Arrays.stream(image.toArray()).allMatch(pixel -> pixel >= 0 && Double.isFinite(pixel))) {
            throw new InputException("its image must have some flux, and no pixel that is negative or not finite");
        }
        run.replaceSky(run.sky().withImage(Image.of(image.grid(), image.toArray())));
    }

    @Override
    public VisibilityBuffer model() {
        return run.model();
    }

    @Override
    public Map<String, double[]> parameters() {
        Map<String, double[]> copies = new LinkedHashMap<>();
        run.sky()
                .blocks()
                .forEach((name, block) -> copies.put(name, block.values().clone()));
        return copies;
    }

    @Override
    public void replaceParameter(String name, double... values) {
        Map<String, SkyEstimate.Block> blocks = run.sky().blocks();
        SkyEstimate.Block block = blocks.get(name);
        if (block == null) {
            throw InputException.unknownName("parameter", name, blocks.keySet());
        }
        boolean isSigned = block.quantity() != Parameter.Quantity.FLUX && block.quantity() != Parameter.Quantity.SIZE;
        if (values.length != block.values().length
                || !Arrays.stream(values).allMatch(value -> Double.isFinite(value) && (isSigned || value >= 0))) {
            throw new InputException(name + " needs " + block.values().length + " finite values"
                    + (isSigned ? "" : " that are not negative"));
        }
        run.replaceSky(run.sky().withValues(name, values));
    }

    @Override
    public Map<String, Object> settings() {
        return run.plan().settings().toMap();
    }

    @Override
    public boolean choose(String setting, Object value, String reason) {
        return choose(
                Settings.CHOSEN.stream()
                        .filter(option -> option.name().equals(setting))
                        .findFirst()
                        .orElseThrow(() -> InputException.unknownName(
                                "setting to choose",
                                setting,
                                Settings.CHOSEN.stream().map(Option::name).toList())),
                value,
                reason);
    }

    @Override
    public void publish(String name, double value, String unit) {
        if (!RESULT_NAME.matcher(name).matches()) {
            throw new InputException("a result's name is lower-case letters, digits and hyphens, not '" + name + "'");
        }
        run.journal().publish(step.kind() + "." + name, new NamedValue(value, OptionalDouble.empty(), unit));
    }

    @Override
    public void explain(String topic, String text) {
        run.journal().explain(topic, "%s", text);
    }

    @Override
    public void warn(String text) {
        run.journal().warn("%s", text);
    }

    private <T> boolean choose(Option<T> setting, Object value, String reason) {
        T checked = setting.convert(value);
        if (!run.choices().isOpen(setting)) {
            return false;
        }
        if (!run.isChoosing()) {
            throw new InputException("it chooses " + setting.name() + ", so it must come before any use of the image");
        }
        run.choices().set(setting, checked, "%s", reason);
        return true;
    }
}
