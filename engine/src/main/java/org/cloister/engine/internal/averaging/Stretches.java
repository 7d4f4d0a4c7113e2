package org.cloister.engine.internal.averaging;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Slot;

/** Runs of epochs that are each to become one, cut where baselines come or go if that would spoil closure phases. */
final class Stretches {
    private final Observation observation;
    private final Baselines baselines;
    private final UnevenCover cover;

    Stretches(Observation observation, Baselines baselines, UnevenCover cover) {
        this.observation = observation;
        this.baselines = baselines;
        this.cover = cover;
    }

    /** One bin for each band. */
    static List<Bin> binsOf(Observation observation, List<Epoch> epochs) {
        double middle = epochs.get(0).mjd()
                + (epochs.get(epochs.size() - 1).mjd() - epochs.get(0).mjd()) / 2;
        List<Bin> bins = new ArrayList<>();
        epochs.stream()
                .flatMap(epoch -> epoch.slots().stream())
                .collect(Collectors.groupingBy(Slot::band, TreeMap::new, Collectors.toList()))
                .forEach((band, slots) ->
                        bins.add(new Bin(middle, observation.bands().get(band), slots)));
        return bins;
    }

    /** Damage too slight to show in any one stretch can still show in all together, and then each is cut once. */
    List<List<Epoch>> unspoilt(List<List<Epoch>> stretches) {
        List<List<Epoch>> sound = new ArrayList<>();
        List<UnevenCover.Damage> slight = new ArrayList<>();
        stretches.forEach(stretch -> cutUntilSound(stretch, sound, slight));
        if (!slight.stream()
                .reduce(UnevenCover.Damage.NONE, UnevenCover.Damage::plus)
                .isSerious()) {
            return sound;
        }
        List<List<Epoch>> cut = new ArrayList<>();
        for (int i = 0; i < sound.size(); i++) {
            cut.addAll(slight.get(i).triangles() > 0 ? halves(sound.get(i)) : List.of(sound.get(i)));
        }
        return cut;
    }

    private void cutUntilSound(List<Epoch> stretch, List<List<Epoch>> sound, List<UnevenCover.Damage> slight) {
        UnevenCover.Damage damage =
                stretch.size() > 1 ? cover.in(binsOf(observation, stretch)) : UnevenCover.Damage.NONE;
        if (damage.isSerious()) {
            halves(stretch).forEach(half -> cutUntilSound(half, sound, slight));
        } else {
            sound.add(stretch);
            slight.add(damage);
        }
    }

    /** Cuts where the most baselines come or go; among equals, nearest the middle. */
    private List<List<Epoch>> halves(List<Epoch> stretch) {
        int best = 1;
        double most = -1;
        BitSet before = presentIn(stretch.get(0));
        for (int i = 1; i < stretch.size(); i++) {
            BitSet now = presentIn(stretch.get(i));
            before.xor(now);
            double score = before.cardinality() + Math.min(i, stretch.size() - i) / (double) stretch.size();
            if (score > most) {
                most = score;
                best = i;
            }
            before = now;
        }
        return List.of(stretch.subList(0, best), stretch.subList(best, stretch.size()));
    }

    private BitSet presentIn(Epoch epoch) {
        BitSet present = new BitSet();
        for (Slot slot : epoch.slots()) {
            for (int i = slot.start(); i < slot.end(); i++) {
                if (!observation.visibilities().isFlagged(i)) {
                    present.set(baselines.of(i));
                }
            }
        }
        return present;
    }
}
