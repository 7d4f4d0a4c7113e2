package org.cloister.sky.movie;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TimeTest {
    @Test
    void aSeriesHasUnitVarianceAndItsCorrelationHalvesInATimescale() {
        int count = 200;
        TimeSeries series = new TimeSeries(Timeline.of(IntStream.range(0, count).asDoubleStream()), 20, 1);
        double variance = 0;
        double covariance = 0;
        for (int k = 0; k < count; k++) {
            double[] white = new double[count];
            white[k] = 1;
            double[] response = new double[count];
            series.colour(white, 0, response);
            variance += response[150] * response[150];
            covariance += response[150] * response[170];
        }
        assertThat(variance).isCloseTo(1, within(1e-12));
        assertThat(covariance).isCloseTo(0.5, within(0.01));
    }

    @Test
    void whiteningUndoesColouringAtUnevenTimes() {
        TimeSeries series = new TimeSeries(Timeline.of(DoubleStream.of(0, 0.1, 0.5, 30, 31)), 2, 3);
        double[] white = new Random(1).doubles(15).toArray();
        double[] coloured = new double[15];
        series.colour(white, 0, coloured);
        assertThat(series.whiten(coloured)).containsExactly(white, within(1e-10));
    }

    @Test
    void everyEpochGetsAFrameHoweverLongTheStepAndNoneLiesBetweenEpochs() {
        Timeline data = Timeline.of(DoubleStream.of(0, 0.1, 0.2, 3, 3.1, 400, 400.2));
        Timeline frames = data.framesEvery(1000);
        assertThat(frames.filled(1).stream().toArray()).containsExactly(new double[] {0.1, 3.05, 400.1}, within(1e-9));
        assertThat(data.epochOf(3.1)).isEqualTo(1);
    }

    @Test
    void framesSkipTheGapsBetweenScansUntilTheyAreFilled() {
        Timeline data = Timeline.of(
                IntStream.range(0, 101).filter(k -> k <= 20 || k >= 80).mapToDouble(k -> k / 1000.0));
        Timeline frames = data.framesEvery(0.0101);
        assertThat(frames.stream().toArray())
                .containsExactly(new double[] {0, 0.01, 0.02, 0.08, 0.09, 0.1}, within(1e-9));
        assertThat(frames.filled(0.0099).size()).isEqualTo(11);
    }
}
