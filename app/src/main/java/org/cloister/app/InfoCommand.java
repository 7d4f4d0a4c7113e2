package org.cloister.app;

import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Function;
import org.cloister.api.Angle;
import org.cloister.api.plugin.StoredVisibility;
import org.cloister.engine.Imager;
import org.cloister.engine.input.Inputs;
import org.cloister.report.internal.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "info",
        description =
                "Say what observations hold: targets, stations, scans, bands, hands, closures and what was dropped.",
        sortOptions = false)
final class InfoCommand implements Runnable {
    private static final int VERSION = 1;

    @Spec
    private CommandSpec spec;

    @Mixin
    private InputOptions input;

    @Mixin
    private ImagerOptions imagerOptions;

    @Mixin
    private DataReportOptions report;

    @Option(names = "--json", description = "Print JSON, and nothing else.")
    private boolean json;

    @Override
    public void run() {
        Imager imager = imagerOptions.imager();
        Inventory inventory = new Inventory();
        Inputs inputs = input.inputs();
        inputs.withReaderOption("cross-hands", "count")
                .withNotes(inventory.notes::add)
                .withoutRepeats()
                .contexts()
                .forEach(context -> inventory.read(imager, context));
        report.write(() -> inputs.readAveragingLarge(imager), spec, input.files());
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            out.println(Json.of(describe(inventory)));
        } else {
            InventoryText.of(inventory).forEach(out::println);
        }
    }

    private static Map<String, Object> describe(Inventory inventory) {
        Map<String, Object> keys = Json.object(
                "version",
                VERSION,
                "targets",
                inventory.targets.keySet(),
                "stations",
                new TreeSet<>(inventory.samplesByStation.keySet()),
                "visibilities",
                inventory.visibilities);
        if (inventory.optical) {
            keys.putAll(Json.object(
                    "squared_visibilities",
                    inventory.squaredVisibilities,
                    "triple_amplitudes",
                    inventory.tripleAmplitudes));
        }
        if (inventory.closuresCounted) {
            keys.putAll(Json.object(
                    "closure_phases",
                    inventory.closurePhases,
                    "closure_amplitudes",
                    inventory.closureAmplitudes,
                    "unclosed_visibilities",
                    inventory.unclosed));
        }
        if (!inventory.feeds.hands.isEmpty()) {
            keys.putAll(Json.object("hands", inventory.feeds.hands, "feeds", inventory.feeds.stationsForJson()));
        }
        inventory.first.ifPresent(first -> keys.put("first", describe(first)));
        keys.putAll(Json.object(
                "shortest_baseline_lambda", inventory.shortestBaseline,
                "longest_baseline_lambda", inventory.longestBaseline,
                "resolution_uas", Angle.ofRadians(1).in(Angle.Unit.MICROARCSECOND) / inventory.longestBaseline,
                "dropped", inventory.dropped,
                "notes", inventory.notes,
                "bands",
                        numbered(
                                inventory.windows,
                                "if",
                                window -> Json.object(
                                        "frequencies_hz",
                                        window.widthsByFrequency.keySet(),
                                        "widths_hz",
                                        window.widthsByFrequency.values())),
                "scans",
                        numbered(
                                inventory.scans,
                                "scan",
                                scan -> Json.object(
                                        "start_mjd",
                                        scan.startMjd,
                                        "end_mjd",
                                        scan.endMjd,
                                        "stations",
                                        scan.stations))));
        return keys;
    }

    private static Map<String, Object> describe(StoredVisibility stored) {
        return Json.object(
                "stations", List.of(stored.firstStation(), stored.secondStation()),
                "freq_hz", stored.frequencyHz(),
                "u_lambda", stored.u(),
                "v_lambda", stored.v(),
                "re", stored.real(),
                "im", stored.imaginary(),
                "weight_sum", stored.weight());
    }

    private static List<Map<String, Object>> numbered(
            Map<Inventory.Numbered, Inventory.Extent> extents,
            String kind,
            Function<Inventory.Extent, Map<String, Object>> details) {
        return Inventory.inOrder(extents).stream()
                .map(entry -> {
                    Map<String, Object> keys = Json.object(
                            kind,
                            entry.getKey().number(),
                            "of",
                            entry.getKey().owner(),
                            "samples",
                            entry.getValue().samples);
                    keys.putAll(details.apply(entry.getValue()));
                    return keys;
                })
                .toList();
    }
}
