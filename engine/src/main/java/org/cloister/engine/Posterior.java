package org.cloister.engine;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.cloister.api.Image;
import org.cloister.api.internal.CsvWriter;
import org.cloister.engine.internal.run.NamedValue;
import org.cloister.engine.internal.sampling.DrawnMode;
import org.cloister.engine.internal.sampling.Draws;
import org.cloister.engine.internal.sampling.Trace;

/** Draws from a posterior, and how far they can be trusted. */
public final class Posterior {
    private final Draws draws;
    private final List<Image> images;

    /** The draws around one of several peaks. */
    public static final class Mode {
        private final DrawnMode mode;

        private Mode(DrawnMode mode) {
            this.mode = mode;
        }

        /** Their share of all the draws. */
        public double weight() {
            return mode.weight();
        }

        /** Their means and standard deviations. */
        public Map<String, FittedParameter> parameters() {
            Map<String, FittedParameter> all = new LinkedHashMap<>();
            mode.traces()
                    .forEach((name, trace) -> all.put(
                            name,
                            new FittedParameter(
                                    new NamedValue(trace.mean(), OptionalDouble.of(trace.sigma()), trace.unit()))));
            return Collections.unmodifiableMap(all);
        }
    }

    Posterior(Draws draws, List<Image> images) {
        this.draws = draws;
        this.images = images;
    }

    /** The named parameters that vary, and what was measured in each draw. */
    public Map<String, SampledParameter> parameters() {
        Map<String, SampledParameter> all = new LinkedHashMap<>();
        draws.traces()
                .forEach((name, trace) -> all.put(
                        name,
                        new SampledParameter(
                                trace, requireNonNull(draws.agreement().byName().get(name)))));
        return Collections.unmodifiableMap(all);
    }

    /**
     * Writes the table of {@code samples.csv}, and leaves the stream open. Its columns are {@code chain}, which counts
     * from zero, and the {@link #parameters}.
     */
    public void writeCsv(OutputStream output) throws IOException {
        CsvWriter table = new CsvWriter(output);
        table.row(Stream.concat(Stream.of("chain"), draws.traces().keySet().stream())
                .toList());
        for (int chain = 0; chain < chains(); chain++) {
            for (int draw = 0; draw < draws(); draw++) {
                List<Number> row = new ArrayList<>(List.of(chain));
                for (Trace trace : draws.traces().values()) {
                    row.add(trace.at(chain, draw));
                }
                table.row(row);
            }
        }
        table.flush();
    }

    /**
     * The main one first, whose values {@link Reconstruction#parameters} has, and then the heaviest. It is empty unless
     * the draws lie around several peaks that were known beforehand.
     */
    public List<Mode> modes() {
        return draws.modes().size() < 2
                ? List.of()
                : draws.modes().stream().map(Mode::new).toList();
    }

    /** A few of the draws, on the grid of {@link Reconstruction#image}. A sky of shapes alone has none. */
    public List<Image> images() {
        return images;
    }

    /** The name of the sampler plugin. */
    public String sampler() {
        return draws.tally().sampler();
    }

    public int chains() {
        return draws.tally().chains();
    }

    /** The draws that each chain discarded first. */
    public int warmUp() {
        return draws.tally().warmUp();
    }

    /** The draws that each chain kept. */
    public int draws() {
        return draws.tally().draws();
    }

    /** How many of all the kept draws had a path that could not follow the posterior. */
    public int divergences() {
        return draws.tally().divergent();
    }

    /** How many had a path that was stopped at the sampler's limit on its length. */
    public int cutShort() {
        return draws.tally().cutShort();
    }

    /** The largest R-hat of the parameters, the posterior's density and a dozen of any image's bright pixels. */
    public double rHat() {
        return draws.agreement().rHat();
    }

    /** The least effective number of draws among the same, in the bulk or in a tail. */
    public double effectiveDraws() {
        return draws.agreement().effectiveSize();
    }

    /** Whether those two are as good as the recipe asks. */
    public boolean isConverged() {
        return draws.agreement().isGood();
    }
}
