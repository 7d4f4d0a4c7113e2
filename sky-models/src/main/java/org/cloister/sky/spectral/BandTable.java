package org.cloister.sky.spectral;

import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.cloister.api.Angle;
import org.cloister.api.mode.ResultTable;

/** The table {@code bands}: each band's flux, position and noise. */
record BandTable(JointData data, SpectralSky sky, BandNoise noise, Optional<ZeroPoint> zeroPoint) {
    ResultTable build() {
        Bands bands = data.bands();
        List<Patch> everything = sky.everything();
        Patch core = Core.of(sky);
        List<Patch> peaks = IntStream.range(0, bands.count())
                .mapToObj(band -> peakOf(everything, core, sky.logRatio(bands.meanHz(band))))
                .toList();
        ResultTable table = ResultTable.EMPTY
                .withText(
                        "band",
                        IntStream.range(0, bands.count()).mapToObj(data::nameOf).toList())
                .withNumbers("frequency_hz", column(bands::meanHz))
                .withNumbers("peak_east_mas", column(band -> mas(peaks.get(band).east())))
                .withNumbers(
                        "peak_north_mas", column(band -> mas(peaks.get(band).north())));
        return zeroPoint
                .map(zero -> withCalibration(table, zero, peaks))
                .orElse(table)
                .withNumbers(
                        "noise_scale", column(band -> noise.fits().get(band).scale()))
                .withNumbers(
                        "error_floor", column(band -> noise.fits().get(band).floor()));
    }

    private ResultTable withCalibration(ResultTable table, ZeroPoint zero, List<Patch> peaks) {
        List<BandView> views =
                BandView.of(data.bands(), sky.trial().observation(), sky.trial().model());
        List<FileShift> shifts = IntStream.range(0, views.size())
                .mapToObj(band ->
                        FileShift.of(views.get(band), peaks.get(band)).orElse(new FileShift(Double.NaN, Double.NaN)))
                .toList();
        ResultTable more = table.withNumbers(
                        "shift_east_mas", column(band -> mas(shifts.get(band).east())))
                .withNumbers(
                        "shift_north_mas", column(band -> mas(shifts.get(band).north())))
                .withNumbers(
                        "flux_jy",
                        column(band -> sky.fluxAt(data.bands().meanHz(band)) * Math.exp(zero.logScale(band))))
                .withNumbers("flux_scale", column(band -> Math.exp(zero.logScale(band))))
                .withNumbers(
                        "flux_scale_error",
                        column(band -> zero.levels().get(band).sigma()));
        double[] outside = sky.trial().parameters().get(BandLevels.OUTSIDE);
        return outside == null ? more : more.withNumbers("outside_flux_jy", outside);
    }

    /** Where the sky at x is brightest, near the core, when it is seen at the finest resolution. */
    private Patch peakOf(List<Patch> everything, Patch core, double x) {
        Patch peak = Core.climb(everything.stream().map(patch -> patch.at(x)).toList(), core, sky.resolution());
        double[] shift = sky.coreShift();
        return new Patch(
                1,
                peak.east() + MovingCore.lever(x) * shift[0],
                peak.north() + MovingCore.lever(x) * shift[1],
                0,
                0,
                0);
    }

    private double[] column(IntToDoubleFunction cell) {
        return IntStream.range(0, data.bands().count()).mapToDouble(cell).toArray();
    }

    private static double mas(double radians) {
        return radians * Angle.ofRadians(1).in(Angle.Unit.MILLIARCSECOND);
    }
}
