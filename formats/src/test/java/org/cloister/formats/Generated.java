package org.cloister.formats;

import static org.cloister.formats.FitsBytes.cards;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;

/** Small files of each format, which tests vary and damage. */
final class Generated {
    static final double JULIAN_DATE = 2_458_000.5;

    private Generated() {}

    /** UVFITS whose parameters are named in a list with spaces. A group is its parameters and then its data. */
    static FitsBytes uvfits(int bitpix, String parameters, String axes, Map<String, Object> extra, double[]... groups) {
        List<String> names = List.of(parameters.split(" ", -1));
        Map<String, Object> cards =
                cards("GROUPS", true, "PCOUNT", names.size(), "GCOUNT", groups.length, "OBJECT", "SOURCE");
        for (int i = 0; i < names.size(); i++) {
            cards.put("PTYPE" + (i + 1), names.get(i));
        }
        cards.put("PZERO" + (names.indexOf("DATE") + 1), JULIAN_DATE);
        String[] each = axes.split(" ", -1);
        int[] shape = new int[each.length + 1];
        for (int i = 0; i < each.length; i++) {
            String type = each[i].replaceAll("\\d", "");
            shape[i + 1] = Integer.parseInt(each[i].replaceAll("\\D", ""));
            cards.put("CTYPE" + (i + 2), type);
            cards.put(
                    "CRVAL" + (i + 2),
                    type.equals("FREQ") ? Double.valueOf(1e9) : type.equals("STOKES") ? Double.valueOf(-1) : null);
            cards.put("CDELT" + (i + 2), type.equals("FREQ") ? 1e6 : -1);
        }
        cards.putAll(extra);
        return new FitsBytes()
                .primary(
                        bitpix,
                        shape,
                        cards,
                        Stream.of(groups).flatMapToDouble(Arrays::stream).toArray());
    }

    static FitsBytes withAntennas(FitsBytes file, int subarray, String... names) {
        return file.table(
                "AIPS AN",
                cards("EXTVER", subarray, "FRAME", "?????"),
                "ANNAME,NOSTA,STABXYZ",
                IntStream.range(0, names.length)
                        .mapToObj(i -> List.<Object>of(names[i], i + 1, new double[3]))
                        .toList());
    }

    /** Four stations in two IFs: three scans of eight integrations, with every table that the reader uses. */
    static FitsBytes fullUvfits(Comparator<double[]> order) {
        List<double[]> groups = new ArrayList<>();
        for (int step = 0; step < 24; step++) {
            for (int baseline : new int[] {258, 259, 260, 515, 516, 772}) {
                double days = (step * 10 + (step >= 16 ? 600 : 0) + baseline % 5 * 0.3) / 86_400;
                groups.add(new double[] {
                    baseline * 1e-6, step * 1e-9, baseline, days, 10, 1, 1, step, baseline, 2, step, -baseline, 3
                });
            }
        }
        groups.sort(order);
        FitsBytes file = uvfits(
                -32,
                "UU VV BASELINE DATE INTTIM SOURCE FREQSEL",
                "COMPLEX3 STOKES1 FREQ1 IF2 RA1 DEC1",
                cards("DATE-OBS", "2017-09-04"),
                groups.toArray(double[][]::new));
        return withAntennas(file, 1, "A", "B", "C", "D")
                .table(
                        "AIPS FQ",
                        cards(),
                        "FRQSEL,IF FREQ,CH WIDTH",
                        List.of(List.of(1, new double[] {0, 8e6}, new double[] {1e6, 1e6})))
                .table("AIPS SU", cards(), "ID. NO.,SOURCE,RAEPO,DECEPO", List.of(List.of(1, "3C84", 49.9, 41.5)))
                .table(
                        "AIPS NX",
                        cards(),
                        "TIME,TIME INTERVAL",
                        List.of(List.of(35.0 / 86_400, 80.0 / 86_400), List.of(115.0 / 86_400, 80.0 / 86_400)));
    }

    /** Two wavelengths, 1 and 2 µm, on one baseline and one triangle. */
    static FitsBytes oifits(Map<String, Object> dataCards, int[] targetIds) {
        Map<String, Object> cards = cards("INSNAME", "EYE", "ARRNAME", "HILL");
        cards.putAll(dataCards);
        return new FitsBytes()
                .primary(8, new int[0], cards())
                .table(
                        "OI_TARGET",
                        cards(),
                        "TARGET_ID,TARGET,RAEP0,DECEP0",
                        List.of(List.of(1, "Star A", 10, 20), List.of(2, "Star B", 10, 20.001)))
                .table(
                        "OI_ARRAY",
                        cards("ARRNAME", "HILL"),
                        "STA_INDEX,STA_NAME",
                        List.of(List.of(7, "N"), List.of(8, "E"), List.of(9, "W")))
                .table(
                        "OI_WAVELENGTH",
                        cards("INSNAME", "EYE"),
                        "EFF_WAVE,EFF_BAND",
                        List.of(List.of(1e-6, 1e-7), List.of(2e-6, 1e-7)))
                .table(
                        "OI_VIS2",
                        cards,
                        "TARGET_ID,MJD,VIS2DATA,VIS2ERR,UCOORD,VCOORD,STA_INDEX,FLAG",
                        Arrays.stream(targetIds)
                                .mapToObj(id -> List.<Object>of(
                                        id,
                                        58_000,
                                        new double[] {0.5, 0.7},
                                        new double[] {0.1, 0.2},
                                        30,
                                        40,
                                        new double[] {8, 7},
                                        new boolean[] {false, true}))
                                .toList())
                .table(
                        "OI_T3",
                        cards,
                        "TARGET_ID,MJD,T3PHI,T3PHIERR,U1COORD,V1COORD,U2COORD,V2COORD,STA_INDEX",
                        List.of(List.of(
                                targetIds[0],
                                58_000,
                                new double[] {Double.NaN, 90},
                                new double[] {1, 18},
                                30,
                                40,
                                2,
                                0,
                                new double[] {8, 7, 9})));
    }

    static String csv() {
        return """
                #SRC:M87,DATE(MJD):57854,FREQ:227.5GHz
                #time(UTC),T1,T2,U(lambda),V(lambda),Iamp(Jy),Iphase(d),Isigma(Jy)
                06.00,AA,PV,-4000.5,300,2.0,90,0.25
                06.00,LM,AA,100,200,1.5,-90,0.5
                """;
    }

    static String textImage() {
        return """
                # SRC: Sgr A*
                # RA: 17 h 45 m 36.0000 s
                # DEC: -0 deg 30 m 0.0000 s
                # MJD: 48277.500000
                # RF: 230.0000 GHz
                # FOVX: 3 pix 0.000006 as
                # FOVY: 2 pix 0.000004 as
                # ------------------------------------
                # x (as)     y (as)       I (Jy/pixel)  Q (Jy/pixel)
                0.0000010000 -0.0000010000 1.0 0
                -0.0000010000 -0.0000010000 2.0 0
                -0.0000030000 -0.0000010000 3.0 0
                0.0000010000 -0.0000030000 4.0 0
                -0.0000010000 -0.0000030000 5.0 0
                -0.0000030000 -0.0000030000 nan 0
                """;
    }

    static byte[] gzipped(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream stream = new GZIPOutputStream(packed)) {
            stream.write(bytes);
        }
        return packed.toByteArray();
    }
}
