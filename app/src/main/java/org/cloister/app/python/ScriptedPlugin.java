package org.cloister.app.python;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.cloister.api.data.Observation;
import org.cloister.api.plugin.Calibration;
import org.cloister.api.plugin.ClosureTerms;
import org.cloister.api.plugin.DataTerm;
import org.cloister.api.plugin.DataTermProvider;
import org.cloister.api.plugin.ImageContext;
import org.cloister.api.plugin.Option;
import org.cloister.api.plugin.Options;
import org.cloister.api.plugin.Plugin;
import org.cloister.api.plugin.Regularizer;
import org.cloister.api.plugin.RegularizerProvider;
import org.cloister.api.plugin.TermContext;
import org.cloister.engine.Plugins;
import org.cloister.engine.internal.plugins.Failures;
import org.cloister.testkit.internal.Contracts;
import org.jspecify.annotations.Nullable;

/** Makes a plugin of a {@link Script}. The weighting, the accumulating and the flags are dealt with here. */
public abstract class ScriptedPlugin implements Plugin {
    private static final String ONLY_OF_JARS = "is found by service loader";

    private final Script script;

    private ScriptedPlugin(Script script) {
        this.script = script;
    }

    /** A loss on the squared misfits of closure phases, or else of log closure amplitudes. */
    public static ScriptedPlugin closureTerm(Script script, boolean ofPhases) {
        return new Term(script, Set.of(), (context, options) -> {
            Script.Function function = script.binder().bind(context, options);
            ClosureTerms.Loss loss = (squares, losses, slopes) ->
                    System.arraycopy(function.evaluate(squares, slopes), 0, losses, 0, losses.length);
            return ofPhases ? ClosureTerms.ofPhases(context, loss) : ClosureTerms.ofLogAmplitudes(context, loss);
        });
    }

    /** Any costs of the model's visibilities. */
    public static ScriptedPlugin dataTerm(Script script, Set<Calibration> reliance, boolean isLikelihood) {
        return new Term(
                script,
                reliance,
                (context, options) -> new ScriptedTerm(
                        context.observation(), data -> script.binder().bind(data, options), isLikelihood));
    }

    public static ScriptedPlugin regularizer(Script script) {
        return new Penalty(script);
    }

    @Override
    public String name() {
        return script.name();
    }

    @Override
    public String description() {
        return script.description();
    }

    @Override
    public List<Option<?>> options() {
        return script.options();
    }

    /** Refuses a name that is malformed, or that a built-in plugin has. */
    public void requireGoodName() {
        Plugins.discover().with(this).close();
    }

    /** Gives the outcomes of the checks that {@code cloister plugins check} makes of a jar. */
    public Task check(Map<String, String> options, @Nullable Observation sample, long seed) {
        Contracts.Inputs inputs = new Contracts.Inputs(
                Options.of(options(), options), 0, Optional.empty(), Optional.ofNullable(sample), seed);
        Class<? extends Plugin> kind = this instanceof Term ? DataTermProvider.class : RegularizerProvider.class;
        return Task.of(listener -> Contracts.check(kind, this, inputs, Failures::describe).stream()
                .filter(outcome -> !outcome.check().equals(ONLY_OF_JARS))
                .toList());
    }

    private interface TermBinder {
        DataTerm bind(TermContext context, Map<String, Object> options);
    }

    private static final class Term extends ScriptedPlugin implements DataTermProvider {
        private final Set<Calibration> reliance;
        private final TermBinder binder;

        Term(Script script, Set<Calibration> reliance, TermBinder binder) {
            super(script);
            this.reliance = Set.copyOf(reliance);
            this.binder = binder;
        }

        @Override
        public DataTerm bind(TermContext context, Options options) {
            return binder.bind(context, options.toMap());
        }

        @Override
        public Set<Calibration> reliesOn(Options options) {
            return reliance;
        }
    }

    private static final class Penalty extends ScriptedPlugin implements RegularizerProvider {
        private final Script.Binder binder;

        Penalty(Script script) {
            super(script);
            binder = script.binder();
        }

        @Override
        public Regularizer bind(ImageContext context, Options options) {
            Script.Function function = binder.bind(context, options.toMap());
            double[] slopes = new double[context.grid().size()];
            return (image, weight, gradient) -> {
                double cost = function.evaluate(image.pixels(), slopes)[0];
                for (int i = 0; i < slopes.length; i++) {
                    gradient[i] += weight * slopes[i];
                }
                return weight * cost;
            };
        }
    }
}
