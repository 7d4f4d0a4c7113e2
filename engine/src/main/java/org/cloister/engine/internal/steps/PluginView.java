package org.cloister.engine.internal.steps;

import java.util.Arrays;
import java.util.Map;
import java.util.OptionalDouble;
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
import org.cloister.engine.internal.run.Products;
import org.cloister.engine.internal.run.Run;
import org.cloister.engine.internal.sky.SkyEstimate;

/** The run as a plugin's step sees it. */
class PluginView implements StepContext {
    final Run run;
    final String name;

    PluginView(Run run, String name) {
        this.run = run;
        this.name = name;
    }

    /** Runs a step that a plugin provides. */
    static void carryOut(Run run, NamedStep step) {
        StepProvider provider = run.fitter().providers().get(StepProvider.class, step.kind());
        try {
            provider.bind(Options.of(provider.options(), step.values())).run(new PluginView(run, step.kind()));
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
            run.journal().explain("samples after " + name, "%d, where there were %d", after, before);
        }
        run.replaceObservation(observation);
    }

    @Override
    public Image image() {
        return run.sky().image();
    }

    @Override
    public void replaceImage(Image image) {
        run.replaceSky(run.sky().withCheckedImage(image));
    }

    @Override
    public VisibilityBuffer model() {
        return run.model();
    }

    @Override
    public Map<String, double[]> parameters() {
        return run.sky().copyOfValues();
    }

    @Override
    public void replaceParameter(String parameter, double... values) {
        Map<String, SkyEstimate.Block> blocks = run.sky().blocks();
        SkyEstimate.Block block = blocks.get(parameter);
        if (block == null) {
            throw InputException.unknownName("parameter", parameter, blocks.keySet());
        }
        boolean isSigned = block.quantity() != Parameter.Quantity.FLUX && block.quantity() != Parameter.Quantity.SIZE;
        if (values.length != block.values().length
                || !Arrays.stream(values).allMatch(value -> Double.isFinite(value) && (isSigned || value >= 0))) {
            throw new InputException(parameter + " needs " + block.values().length + " finite values"
                    + (isSigned ? "" : " that are not negative"));
        }
        run.replaceSky(run.sky().withValues(parameter, values));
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
    public void publish(String result, double value, String unit) {
        publish(result, value, OptionalDouble.empty(), unit);
    }

    @Override
    public void explain(String topic, String text) {
        run.journal().explain(topic, "%s", text);
    }

    @Override
    public void warn(String text) {
        run.journal().warn("%s", text);
    }

    void publish(String result, double value, OptionalDouble sigma, String unit) {
        run.journal().publish(name + "." + Products.plainName(result), new NamedValue(value, sigma, unit));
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
