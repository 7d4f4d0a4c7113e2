package org.cloister.formats.ms;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.cloister.api.InputException;
import org.cloister.api.data.Band;
import org.cloister.api.plugin.ReadContext;
import org.cloister.formats.internal.Hand;
import org.cloister.formats.internal.HandCell;
import org.cloister.formats.internal.HandRequest;
import org.cloister.formats.internal.casacore.Cell;
import org.cloister.formats.internal.casacore.Column;
import org.cloister.formats.internal.casacore.Table;

/** The channels and correlations that each DATA_DESC_ID in use stands for. */
final class Setups {
    static final String DESCRIPTIONS = "DATA_DESCRIPTION";

    private static final String WINDOWS = "SPECTRAL_WINDOW";
    private static final String POLARIZATIONS = "POLARIZATION";

    /** In all windows together. The largest correlators give a quarter of this. */
    private static final int MOST_CHANNELS = 1 << 20;

    private static final int MOST_SETUPS = 100_000;

    /** By the codes of CORR_TYPE, from 1. */
    private static final List<String> CORRELATIONS =
            List.of("I", "Q", "U", "V", "RR", "RL", "LR", "LL", "XX", "XY", "YX", "YY");

    private static final Set<String> PARALLEL_HANDS = Set.of("RR", "LL", "XX", "YY");

    /**
     * One spectral window with one list of correlations.
     *
     * @param window the number of the window
     * @param bands its channels
     * @param correlations the names of the correlations, in the order of a cell
     * @param hands the places among them of those that are to give Stokes I
     */
    record Setup(int window, List<Band> bands, List<String> correlations, List<Integer> hands) {}

    private final Map<Integer, Setup> byId = new TreeMap<>();
    private final Map<Integer, List<Band>> bandsByWindow = new HashMap<>();
    private final ReadContext context;
    private int channels;

    Setups(Table set, MainColumns main, Optional<Hand> hand, ReadContext context) throws IOException {
        this.context = context;
        try (Table descriptions = set.subtable(DESCRIPTIONS);
                Table windows = set.subtable(WINDOWS);
                Table polarizations = set.subtable(POLARIZATIONS)) {
            Column windowIds = descriptions.numbers("SPECTRAL_WINDOW_ID");
            Column polarizationIds = descriptions.numbers("POLARIZATION_ID");
            Column types = polarizations.numbers("CORR_TYPE");
            BitSet used = used(main, descriptions.rows());
            for (int id = used.nextSetBit(0); id >= 0; id = used.nextSetBit(id + 1)) {
                int window = windowIds.integer(id);
                int row = References.checked(polarizationIds.integer(id), polarizations.rows(), POLARIZATIONS);
                List<String> names = namesOf(types.cell(row, 1));
                byId.put(id, new Setup(window, bandsOf(windows, window), names, handsAmong(names, hand)));
            }
        }
        if (all().stream().allMatch(setup -> setup.hands().isEmpty())) {
            throw new InputException("it has no usable visibilities: it holds only %s, and %s"
                    .formatted(
                            String.join(
                                    ", ",
                                    all().stream()
                                            .flatMap(setup -> setup.correlations().stream())
                                            .distinct()
                                            .toList()),
                            hand.map(one -> one + " was asked for")
                                    .orElse("total intensity needs I, RR, LL, XX or YY")));
        }
    }

    Setup of(int id) {
        Setup setup = byId.get(id);
        if (setup == null) {
            throw new InputException("it changed while it was read");
        }
        return setup;
    }

    Collection<Setup> all() {
        return byId.values();
    }

    /** Those with any channel that was asked for. */
    List<Setup> wanted() {
        return all().stream()
                .filter(setup -> setup.bands().stream().anyMatch(context::wants))
                .toList();
    }

    /** The one way in which the wanted windows hold polarisation. If there is none, the request is told why. */
    Optional<HandCell.Basis> basis(HandRequest request) {
        List<String> names = wanted().stream()
                .flatMap(setup -> setup.correlations().stream())
                .distinct()
                .toList();
        List<HandCell.Basis> bases = wanted().stream()
                .flatMap(setup -> HandCell.Basis.of(setup.correlations()).stream())
                .distinct()
                .toList();
        if (bases.isEmpty()) {
            request.lacksCrossHands("it holds only " + String.join(", ", names));
            return Optional.empty();
        }
        if (bases.size() > 1 || (names.contains("RR") && names.contains("XX"))) {
            request.cannotKeepCrossHands(
                    "its windows have different feeds (" + String.join(", ", names)
                            + "), and --frequencies must choose one kind",
                    context);
            return Optional.empty();
        }
        return Optional.of(bases.get(0));
    }

    private static BitSet used(MainColumns main, long setups) throws IOException {
        if (setups > MOST_SETUPS) {
            throw new InputException("it has more than " + MOST_SETUPS + " data descriptions, which is the limit");
        }
        BitSet used = new BitSet();
        for (long row = 0; row < main.rows(); row++) {
            used.set(References.checked(main.setup(row), setups, DESCRIPTIONS));
        }
        return used;
    }

    private static List<String> namesOf(Cell types) {
        if (types.count() > CORRELATIONS.size()) {
            throw new InputException("it is damaged: it claims " + types.count() + " correlations");
        }
        return IntStream.range(0, types.count())
                .map(i -> (int) types.real(i))
                .mapToObj(code -> code >= 1 && code <= CORRELATIONS.size() ? CORRELATIONS.get(code - 1) : "#" + code)
                .toList();
    }

    /** The hand that was asked for; or else Stokes I itself, or else the parallel hands. */
    private static List<Integer> handsAmong(List<String> names, Optional<Hand> hand) {
        Set<String> wanted =
                hand.map(one -> Set.of(one.name())).orElse(names.contains("I") ? Set.of("I") : PARALLEL_HANDS);
        return IntStream.range(0, names.size())
                .filter(i -> wanted.contains(names.get(i)))
                .boxed()
                .toList();
    }

    private List<Band> bandsOf(Table table, int window) throws IOException {
        List<Band> known = bandsByWindow.get(window);
        if (known != null) {
            return known;
        }
        Column frequencies = table.numbers("CHAN_FREQ");
        Column widths = table.numbers("CHAN_WIDTH");
        Cell centres = frequencies.cell(References.checked(window, table.rows(), WINDOWS), 1);
        channels += centres.count();
        if (channels > MOST_CHANNELS) {
            throw new InputException("it has more than " + MOST_CHANNELS + " channels, which is the limit");
        }
        Cell steps = widths.cell(window, centres.count());
        double hertz = Measures.factor(frequencies, Measures.HERTZ);
        double widthHertz = Measures.factor(widths, Measures.HERTZ);
        List<Band> bands = new ArrayList<>();
        for (int channel = 0; channel < centres.count(); channel++) {
            bands.add(Band.of(hertz * centres.real(channel), widthHertz * steps.real(channel))
                    .inWindow(window));
        }
        String frame = Measures.frame(table, frequencies, window, "TOPO");
        if (!frame.equals("TOPO")) {
            context.note("its frequencies are in the frame " + frame + ", and are taken as they are");
        }
        bandsByWindow.put(window, bands);
        return bands;
    }
}
