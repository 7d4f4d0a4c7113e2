package org.cloister.bench.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.LongStream;
import org.cloister.api.data.Band;
import org.cloister.api.data.Observation;
import org.cloister.api.data.Samples;
import org.cloister.api.data.Slot;
import org.cloister.api.plugin.VisibilityBuffer;
import org.junit.jupiter.api.Test;

class RandomSourceTest {
    @Test
    void anyTwentySeedsHoldTheWholeMix() {
        for (long first = 1000; first < 1100; first++) {
            List<Long> seeds = LongStream.range(first, first + 20).boxed().toList();
            List<Kind> kinds = seeds.stream().map(RandomSource::kindOf).toList();
            assertThat(kinds).contains(Kind.values());
            assertThat(kinds)
                    .filteredOn(kind -> kind.group() == Kind.Group.OPTICAL)
                    .hasSize(5);
            assertThat(kinds)
                    .filteredOn(kind -> kind == Kind.COMPACT || kind == Kind.STAR)
                    .hasSize(10);
            assertThat(seeds).filteredOn(RandomSource::isUnclosed).hasSizeBetween(1, 5);
        }
        assertThat(LongStream.range(1000, 1100).filter(RandomSource::isUnclosed))
                .hasSize(15);
    }

    /** Half the turn of phase across a sample gives the loss, sin x / x. In time, the turn is from the next sample. */
    @Test
    void aDistantPointIsSmearedAsTheSincFunctionSays() {
        Observation track = Tracks.radio("eht", new Dice(1));
        Samples samples = track.samples();
        Piece point = Piece.gaussian(1, 0, 1, 0).moved(140 * track.resolution().radians(), 1);
        VisibilityBuffer overChannel = new Correlator(track, true, false).observe(List.of(point), 1);
        VisibilityBuffer overTime = new Correlator(track, false, true).observe(List.of(point), 1);
        List<Slot> slots = samples.slots();
        int compared = 0;
        for (int k = 1; k + 1 < slots.size(); k++) {
            Slot slot = slots.get(k);
            Band band = track.bands().get(slot.band());
            for (int i = slot.start(); i < slot.end(); i++) {
                double x = Math.PI * turns(samples, i, point) * band.widthHz() / band.frequencyHz();
                assertThat(amplitude(overChannel, i)).isCloseTo(Math.abs(Math.sin(x) / x), within(1e-3));
                int before = twin(samples, slots.get(k - 1), i);
                int after = twin(samples, slots.get(k + 1), i);
                double seconds =
                        86_400 * (slots.get(k + 1).mjd() - slots.get(k - 1).mjd());
                if (before >= 0 && after >= 0 && Math.abs(seconds - 1200) < 1) {
                    double rate = (turns(samples, after, point) - turns(samples, before, point)) / seconds;
                    double y = Math.PI * rate * samples.integrationSeconds(i);
                    assertThat(amplitude(overTime, i)).isCloseTo(Math.abs(Math.sin(y) / y), within(1e-3));
                    compared += Math.sin(y) / y < 0.997 ? 1 : 0;
                }
            }
        }
        assertThat(compared).isGreaterThan(20);
    }

    private static int twin(Samples samples, Slot slot, int sample) {
        for (int i = slot.start(); i < slot.end(); i++) {
            if (samples.firstStation(i) == samples.firstStation(sample)
                    && samples.secondStation(i) == samples.secondStation(sample)) {
                return i;
            }
        }
        return -1;
    }

    private static double turns(Samples samples, int sample, Piece point) {
        return samples.u(sample) * point.east() + samples.v(sample) * point.north();
    }

    private static double amplitude(VisibilityBuffer values, int sample) {
        return Math.hypot(values.real()[sample], values.imaginary()[sample]);
    }
}
