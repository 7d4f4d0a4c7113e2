package org.cloister.engine.internal.sampling;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.cloister.api.data.ClosurePhases;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.api.data.SquaredVisibilities;
import org.cloister.api.data.Visibilities;
import org.cloister.engine.internal.Version;
import org.cloister.engine.internal.recipe.NamedStep;
import org.cloister.engine.internal.recipe.Plan;
import org.cloister.engine.internal.recipe.RecipeWriter;
import org.cloister.engine.internal.recipe.SampleKeys;

/**
 * What must be the same for a run to go on from another's checkpoint.
 *
 * @param recipe its lines, less the keys that only say when to stop drawing
 */
record Identity(String version, String data, List<String> recipe) {
    static Identity of(Plan plan, Observation observation) {
        return new Identity(
                Version.current(),
                digestOf(observation),
                RecipeWriter.write(plan.withNamedSteps(Identity::withoutLimits))
                        .lines()
                        .toList());
    }

    static Identity restore(DataInput state) throws IOException {
        String version = state.readUTF();
        String data = state.readUTF();
        List<String> recipe = new ArrayList<>();
        for (int left = state.readInt(); left > 0; left--) {
            recipe.add(state.readUTF());
        }
        return new Identity(version, data, recipe);
    }

    void save(DataOutput state) throws IOException {
        state.writeUTF(version);
        state.writeUTF(data);
        state.writeInt(recipe.size());
        for (String line : recipe) {
            state.writeUTF(line);
        }
    }

    void requireSame(Identity earlier) {
        if (!version.equals(earlier.version)) {
            throw Checkpoints.refusal("it was made by Cloister " + earlier.version + ", and this is " + version);
        }
        if (!data.equals(earlier.data)) {
            throw Checkpoints.refusal("it was made from other data, or from another selection of them");
        }
        if (!recipe.equals(earlier.recipe)) {
            throw Checkpoints.refusal("it was made with another recipe"
                    + earlier.lineLackedBy(this)
                            .map(line -> ", which had " + line)
                            .or(() -> lineLackedBy(earlier).map(line -> ", which did not have " + line))
                            .orElse(""));
        }
    }

    private Optional<String> lineLackedBy(Identity other) {
        return recipe.stream().filter(line -> !other.recipe.contains(line)).findFirst();
    }

    private static NamedStep withoutLimits(NamedStep step) {
        Map<String, Object> values = new LinkedHashMap<>(step.values());
        SampleKeys.LIMITS.forEach(key -> values.remove(key.name()));
        return step.samples() ? step.withValues(values) : step;
    }

    private static String digestOf(Observation observation) {
        Digest digest = new Digest();
        Samples samples = observation.samples();
        samples.slots().forEach(slot -> digest.add(slot.start(), slot.mjd(), slot.band()));
        IntStream.range(0, samples.size())
                .forEach(
                        i -> digest.add(samples.u(i), samples.v(i), samples.firstStation(i), samples.secondStation(i)));
        observation
                .find(Visibilities.class)
                .ifPresent(table -> IntStream.range(0, table.size())
                        .forEach(i -> digest.add(table.real(i), table.imaginary(i), table.sigma(i))));
        observation
                .find(SquaredVisibilities.class)
                .ifPresent(table ->
                        IntStream.range(0, table.size()).forEach(i -> digest.add(table.value(i), table.sigma(i))));
        observation
                .find(ClosurePhases.class)
                .ifPresent(table -> IntStream.range(0, table.size())
                        .forEach(i -> digest.add(table.phaseRadians(i), table.sigmaRadians(i))));
        return digest.finish();
    }
}
