package org.cloister.engine.internal.averaging;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Slot;
import org.cloister.api.internal.Earth;

/** The slots of one integration, one for each band. Their stamps can differ a little where their baselines do. */
record Epoch(double mjd, List<Slot> slots) {

    /** Just under half, so that neighbouring integrations never share an epoch. */
    private static final double SAME_SHARE_OF_STEP = 0.45;

    /** A correlator's usual output, for a file that states none. A shorter step between slots overrides it. */
    private static final double ASSUMED_INTEGRATION_SECONDS = 10;

    /** The epochs of each scan, in order of time. */
    static List<List<Epoch>> byScan(Samples samples) {
        return samples.slots().stream()
                .collect(Collectors.groupingBy(
                        slot -> List.of(slot.subarray(), slot.scan()), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(scan -> of(samples, scan))
                .toList();
    }

    private static List<Epoch> of(Samples samples, List<Slot> scan) {
        double stated = samples.integrationSeconds(scan.get(0).start());
        double stepDays = (stated > 0 ? stated : ASSUMED_INTEGRATION_SECONDS) / Earth.SECONDS_PER_DAY;
        for (int i = 1; i < scan.size(); i++) {
            if (scan.get(i).band() == scan.get(i - 1).band()) {
                stepDays =
                        Math.min(stepDays, scan.get(i).mjd() - scan.get(i - 1).mjd());
            }
        }
        List<Epoch> epochs = new ArrayList<>();
        for (Slot slot :
                scan.stream().sorted(Comparator.comparingDouble(Slot::mjd)).toList()) {
            if (epochs.isEmpty() || slot.mjd() - epochs.get(epochs.size() - 1).mjd() > SAME_SHARE_OF_STEP * stepDays) {
                epochs.add(new Epoch(slot.mjd(), new ArrayList<>()));
            }
            epochs.get(epochs.size() - 1).slots().add(slot);
        }
        return epochs;
    }
}
