package org.cloister.api.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The quick way must give just what the general one does, or decline. */
class PlainSorterTest {
    private static final int STATIONS = 5;
    private static final List<Band> BANDS = List.of(Band.of(1e9, 1), Band.of(2e9, 1), Band.of(3e9, 1));
    private static final int TRIALS = 400;

    private record Visit(double seconds, int subarray, int scan, int first, int second) {}

    @Test
    void itAgreesWithTheGeneralSorterWheneverItSuffices() {
        int sufficed = 0;
        for (int seed = 0; seed < TRIALS; seed++) {
            boolean countsScans = seed % 4 > 0;
            PlainSorter plain =
                    new PlainSorter(rows(seed), STATIONS, BANDS.size(), countsScans ? new ScanCounter() : null);
            if (plain.suffices()) {
                sufficed++;
                Rows rows = rows(seed);
                rows.spreadVisits();
                StampReport report = new StampReport();
                SlotSorter general =
                        new SlotSorter(rows, STATIONS, BANDS, countsScans ? new ScanCounter() : null, report);
                assertThat(contents(plain.samples(), plain.visibilities()))
                        .as("seed %d", seed)
                        .isEqualTo(contents(general.samples(), general.visibilities()));
                assertThat(report.notes()).isEmpty();
            }
        }
        assertThat(sufficed).isBetween(TRIALS / 4, 3 * TRIALS / 4);
    }

    @Test
    void theMedianCountsEveryRepeat() {
        Durations durations = new Durations();
        assertThat(durations.median(7)).isEqualTo(7);
        durations.add(30, 2);
        durations.add(10, 1);
        durations.add(20, 3);
        durations.add(30, 2);
        assertThat(durations.median(7)).isEqualTo(20);
        durations.add(40, 1);
        assertThat(durations.median(7)).isEqualTo(30);
        assertThat(durations.shortest()).isEqualTo(10);
    }

    private static List<List<Number>> contents(Samples samples, Visibilities data) {
        List<List<Number>> all = new ArrayList<>();
        for (Slot slot : samples.slots()) {
            all.add(List.of(slot.start(), slot.end(), slot.mjd(), slot.band(), slot.subarray(), slot.scan()));
        }
        for (int i = 0; i < samples.size(); i++) {
            all.add(List.of(samples.firstStation(i), samples.secondStation(i), samples.integrationSeconds(i)));
            all.add(List.of(samples.u(i), samples.v(i), data.real(i), data.imaginary(i), data.sigma(i)));
        }
        return all;
    }

    /** Sparse or full arrays with uneven steps, in or out of order, some with stray stamps or repeated rows. */
    private static Rows rows(int seed) {
        Random random = new Random(31L * seed * seed);
        List<Visit> visits = visits(random);
        if (random.nextBoolean()) {
            Collections.shuffle(visits, random);
        }
        float length = new float[] {0, 4, 10, 40}[random.nextInt(4)];
        Rows rows = new Rows();
        for (Visit visit : visits) {
            IntStream.range(0, BANDS.size())
                    .filter(band -> rows.size < BANDS.size() || random.nextInt(5) > 0)
                    .forEach(band -> {
                        int row = rows.add();
                        double mjd = 58_000 + visit.seconds / 86_400;
                        rows.visits.add(mjd, length, visit.subarray, visit.scan, visit.first, visit.second);
                        rows.band[row] = band;
                        rows.u[row] = visit.seconds;
                        rows.v[row] = row;
                        rows.real[row] = random.nextDouble();
                        rows.imaginary[row] = random.nextDouble();
                        rows.sigma[row] = 1 + random.nextDouble();
                    });
        }
        return rows;
    }

    private static List<Visit> visits(Random random) {
        double share = random.nextBoolean() ? 0.9 : 0.4;
        double stray = new double[] {0, 0, 0, 1e-4, 2, 7}[random.nextInt(6)];
        boolean repeats = random.nextInt(8) == 0;
        int subarrays = 1 + random.nextInt(2);
        List<Visit> visits = new ArrayList<>();
        double seconds = 0;
        for (int step = 0; step < 8; step++) {
            seconds += new double[] {10, 10, 10, 10, 10, 3, 28, 300}[random.nextInt(8)];
            for (int second = 1; second < STATIONS; second++) {
                for (int first = 0; first < second; first++) {
                    double own = seconds + (second == 1 + step % 4 ? stray : 0);
                    Visit visit = new Visit(own, random.nextInt(subarrays), step / 5, first, second);
                    int copies = repeats && random.nextInt(20) == 0 ? 2 : 1;
                    visits.addAll(Collections.nCopies(random.nextDouble() < share ? copies : 0, visit));
                }
            }
        }
        return visits;
    }
}
