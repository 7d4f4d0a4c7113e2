package org.cloister.engine.internal.steps;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.cloister.api.Image;
import org.cloister.api.ImageHeader;
import org.cloister.api.InputException;
import org.cloister.api.data.Observation;
import org.cloister.api.mode.Mode;
import org.cloister.api.mode.ModeContext;
import org.cloister.api.mode.ModeProvider;
import org.cloister.api.mode.ResultTable;
import org.cloister.api.mode.TrialModel;
import org.cloister.api.sky.Corruption;
import org.cloister.api.sky.CorruptionContext;
import org.cloister.engine.internal.averaging.Averaging;
import org.cloister.engine.internal.recipe.BuiltInStep;
import org.cloister.engine.internal.recipe.Component;
import org.cloister.engine.internal.recipe.Settings;
import org.cloister.engine.internal.run.Run;
import org.cloister.engine.internal.trial.Trials;

/** Runs a mode, and is the run as that mode sees it. */
final class PluginMode extends PluginView implements ModeContext {
    private final Mode mode;
    private final Trials trials;

    PluginMode(Run run, Component named) {
        super(run, named.name());
        ModeProvider provider = run.fitter().providers().get(ModeProvider.class, named.name());
        mode = provider.bind(
                named.options(provider.options(), run.plan().pluginOptions().folder()));
        trials = new Trials(run);
    }

    int iterations() {
        return mode.iterations();
    }

    void prepare() {
        placing(mode::prepare);
    }

    void finish() {
        run.fitter().progress().begin(name, iterations());
        placing(mode::finish);
    }

    @Override
    public Observation originalObservation() {
        return run.originalObservation();
    }

    @Override
    public Observation averaged(Observation observation, double mostSeconds) {
        run.frame();
        return run.plan()
                .first(BuiltInStep.AVERAGE)
                .map(step -> DataSteps.averaged(
                        observation,
                        step,
                        new Averaging(Settings.sharpField(run.plan())).skippingEmptyBands(),
                        mostSeconds))
                .orElse(observation);
    }

    @Override
    public double relativeFlux(double mjd) {
        return run.relativeFlux(mjd);
    }

    @Override
    public List<String> modes() {
        return run.plan().components(Settings.MODES).stream()
                .map(Component::name)
                .toList();
    }

    @Override
    public void addCorruption(String label, Function<CorruptionContext, Corruption> corruption) {
        run.replaceAdditions(run.plan().additions().withCorruption(label, corruption));
    }

    @Override
    public TrialModel trial() {
        return trials.present();
    }

    @Override
    public <T> List<T> inParallel(int count, IntFunction<T> job) {
        return trials.inParallel(count, job);
    }

    @Override
    public void adopt(TrialModel model) {
        trials.adopt(model);
    }

    @Override
    public void publish(String result, double value, double sigma, String unit) {
        publish(result, value, Double.isFinite(sigma) ? OptionalDouble.of(sigma) : OptionalDouble.empty(), unit);
    }

    @Override
    public void publishMap(String result, Image map, String unit) {
        ImageHeader header = run.observation()
                .imageHeader()
                .withOffset(map.header().eastOffset(), map.header().northOffset());
        run.journal().products().addMap(result, map.withHeader(header), unit);
    }

    @Override
    public void publishTable(String result, ResultTable table) {
        run.journal().products().addTable(result, table);
    }

    private void placing(Consumer<ModeContext> work) {
        try {
            work.accept(this);
        } catch (InputException e) {
            throw e.at(name);
        }
    }
}
